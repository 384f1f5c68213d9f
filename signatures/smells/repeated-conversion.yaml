id: repeated-conversion
name: Repeated conversion
category: dispensable
severity: low
fires_on: The same mapping of three or more fields to other names, written more often than the threshold.
spares:
  - Copies that keep every name.
threshold: 2
why: When the source gains or renames a field, each copy has to follow.
refactoring: Extract Adapter
patterns: [adapter]
placement: inline
advice: Write the mapping once, as `{converter}`, and call that.
before: |-
  { {pair}, … } // in each place
after: |-
  {converter}({source})
effort: low
examples:
  match:
    - |
      function greet(row) {
        send({ name: row.full_name, mail: row.email, since: row.created_at });
      }
      function bill(row) {
        send({ name: row.full_name, mail: row.email, since: row.created_at });
      }
      function warn(row) {
        send({ name: row.full_name, mail: row.email, since: row.created_at });
      }
  miss:
    - |
      function greet(row) {
        send({ name: row.full_name, mail: row.email, since: row.created_at });
      }
