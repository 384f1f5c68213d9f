id: tdd
name: Test-driven development
intent: Write a failing test, then the code that passes it.
tools: [Write, Bash, Edit, Bash]
context_words: [test, tdd, spec, failing, red, green, coverage]
commits: [tests, code]
in_commits: A commit of tests alone, and then the code.
