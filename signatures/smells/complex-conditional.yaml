id: complex-conditional
name: Complex conditional
category: bloater
severity: medium
fires_on: A function whose cyclomatic complexity is over the threshold, with conditions and loops nested 3 or more deep.
spares:
  - Flat runs of guard clauses or cases.
  - Default operators, markup, and handlers that it only sets up.
threshold: 10
limits:
  nesting: 3
  # It earns a comment when its branches, each weighted by its depth, come to this multiple of the threshold.
  sure_factor: 2
  # And when what the change wrote in one sizeable part, which could be moved out, comes to this multiple.
  part_factor: 0.7
why: Each level of nesting is one more thing to keep in mind, and each path needs a test.
refactoring: Decompose Conditional
patterns: [strategy, state, chain-of-responsibility]
placement: inline
advice: Start with the block at `{part}`. In a function of its own it gets a name, and can return early instead of nesting.
before: |-
  {part} {
    if (…) {
      if (…) { … }
    }
  }
after: |-
  // in {name}, for the block at {part}
  namedStep(…);

  function namedStep(…) {
    if (!…) return;
    …
  }
effort: medium
examples:
  match:
    - |
      function fare(trip) {
        if (trip.isPaid && trip.rider) {
          for (const leg of trip.legs) {
            if (leg.isPeak && leg.zone > 1) {
              if (trip.rider.isChild && !leg.isExpress) add(1);
              else if (trip.rider.isSenior) add(2);
              else if (leg.isNight && leg.isLast) add(3);
            }
          }
        }
      }
  miss:
    - |
      function fare(trip) {
        if (!trip.isPaid) return 0;
        if (trip.isChild) return 1;
        return trip.isPeak ? 3 : 2;
      }
