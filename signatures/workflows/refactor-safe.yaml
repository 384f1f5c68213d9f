id: refactor-safe
name: Safe refactoring
intent: Change the structure under tests that stay as they are.
tools: [Read, Edit, Bash]
context_words: [refactor, rename, extract, simplify, cleanup, restructure]
commits: [refactor]
in_commits: A refactoring of tested code that leaves the existing tests untouched.
