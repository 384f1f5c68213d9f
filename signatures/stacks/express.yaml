id: express
name: Express
rank: 5
packages: [express]
