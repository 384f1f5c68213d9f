id: duplicated-algorithm
name: Duplicated algorithm
category: dispensable
severity: medium
fires_on: Mostly the same steps, in the same order, in more places than the threshold - one method in sibling classes, or functions that stand side by side.
spares:
  - Methods of under four steps.
threshold: 2
limits:
  steps: 4
  # In a family of more classes than this, the usual steps are the house style.
  crowd: 8
why: A fix to the sequence has to be repeated in each class, and one will be missed.
refactoring: Form Template Method
patterns: [template-method]
leads_to: template-method
placement: annotation
advice: Write the steps of `{method}` once, in {base}, and leave to each variant only the step that differs.
before: |-
  {method}() { {step}(); … } // and its siblings
after: |-
  {method}() { {step}(); this.differingStep(); … } // once
effort: medium
examples:
  match:
    - |
      class Export {}
      class CsvExport extends Export {
        run(rows) {
          this.check(rows);
          this.sort(rows);
          const text = toCsv(rows);
          this.save(text);
          this.announce();
        }
      }
      class XmlExport extends Export {
        run(rows) {
          this.check(rows);
          this.sort(rows);
          const text = toXml(rows);
          this.save(text);
          this.announce();
        }
      }
      class PdfExport extends Export {
        run(rows) {
          this.check(rows);
          this.sort(rows);
          const text = toPdf(rows);
          this.save(text);
          this.announce();
        }
      }
  miss:
    - |
      class Export {}
      class CsvExport extends Export {
        run(rows) {
          this.check(rows);
          this.sort(rows);
          const text = toCsv(rows);
          this.save(text);
          this.announce();
        }
      }
