id: explore-then-implement
name: Explore, then implement
intent: Learn what is there before adding to it.
tools: [Grep, Read, Read, Write]
context_words: [explore, understand, implement, feature, investigate, spike]
commits: [notes, code]
in_commits: Notes or a spike, and then the code.
