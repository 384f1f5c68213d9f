id: debug-systematic
name: Systematic debugging
intent: Reproduce a fault before fixing it.
tools: [Read, Grep, Bash, Edit]
context_words: [debug, bug, error, fix, crash, reproduce, trace]
commits: [tests, fix]
in_commits: A test that reproduces the fault, and then the fix.
