id: rest-api-design
name: REST API design
category: coding
difficulty: 2
frequency: high
intent: Address resources by path, and say what to do with them by HTTP method.
use_when:
  - Clients create, read, change and delete things.
avoid_when:
  - The operations are commands rather than resources.
benefits:
  - Clients can guess the API.
trade_offs:
  - Some actions fit no method.
mistakes:
  - Verbs in the path.
related: [mvc, repository]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    routes: 0.4
    several-verbs: 0.3
    addresses-resources: 0.3

examples:
  match:
    - |
      router.get('/users/:id', (request, response) => {});
      router.delete('/users/:id', (request, response) => {});
  miss:
    - |
      const user = await client.get('/users/1');
      await client.delete('/users/1');
