# Never detected as a stack. It is here for what the platform itself provides.
id: node
name: Node.js
rank: 11
packages: []
native:
  observer:
    form: an `EventEmitter`
    instances:
      - { type: native, from: events, how: extends, names: [EventEmitter, default] }
      - { type: native, from: events, how: new, names: [EventEmitter, default] }
