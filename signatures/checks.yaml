# Evaluation checks that apply to every pattern. `cost` is the points lost out of 10.
undocumented:
  criterion: documentation
  cost: 4
  issue: '`{name}` has no comment that says what it is for.'
  remedy: Say above `{name}` what it does and why it takes this shape.
undocumented-operation:
  criterion: documentation
  cost: 1
  issue: '`{name}` has no comment.'
  remedy: State what callers of `{name}` can rely on.
reads-globals:
  criterion: testability
  cost: 2
  issue: '`{symbol}` depends on `{name}`, which a test can set only for the whole process.'
  remedy: Pass the value of `{name}` in.
many-responsibilities:
  criterion: single_responsibility
  cost: 4
  issue: '`{symbol}` has {name} public methods that play no part in the pattern.'
  remedy: Give the pattern a small class of its own, and have `{symbol}` use it.
tangled-operation:
  criterion: single_responsibility
  cost: 2
  issue: '`{name}` mixes its part in the pattern with more than 10 other decisions.'
  remedy: Move the other logic out of `{name}`.
