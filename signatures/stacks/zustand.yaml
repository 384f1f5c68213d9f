id: zustand
name: Zustand
rank: 8
packages: [zustand]
native:
  observer:
    form: the store
    instances: [{ type: library, from: zustand, how: call, names: [create, createStore] }]
  singleton:
    form: the store
  command:
    form: an action of the store
  state:
    form: a reducer in the store
