id: parallel-hierarchies
name: Parallel hierarchies
category: change-preventer
severity: medium
fires_on: Two base types whose subclasses come in matching pairs, more of them than the threshold.
spares:
  - Hierarchies that share only a few of their kinds.
threshold: 2
why: Each new kind needs a class on both sides, and nothing says so.
refactoring: Collapse the Pairs, or Separate Them with a Bridge
patterns: [bridge]
leads_to: bridge
placement: annotation
advice: Move what each `{twin}` does into its `{base}`, or have one `{twin}` work through the interface of `{base}`.
before: |-
  class {name} extends {base} { … }
  class {kind}{twin} extends {twin} { … }
after: |-
  class {twin} { constructor(private subject: {base}) {} }
effort: high
examples:
  match:
    - |
      class Shape {}
      class Dot extends Shape {}
      class Line extends Shape {}
      class Arc extends Shape {}
      class Painter {}
      class DotPainter extends Painter {}
      class LinePainter extends Painter {}
      class ArcPainter extends Painter {}
  miss:
    - |
      class Shape {}
      class Dot extends Shape {}
      class Line extends Shape {}
      class Arc extends Shape {}
      class Painter {}
      class SvgPainter extends Painter {}
      class PdfPainter extends Painter {}
