id: express
name: Express
rank: 5
packages: [express]
native:
  chain-of-responsibility:
    form: middleware
    instances: [{ type: native, from: express, how: uses, names: [use], on: [app, router, server, api] }]
