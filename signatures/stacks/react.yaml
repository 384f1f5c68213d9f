id: react
name: React
rank: 3
packages: [react]
config_files:
  ['next.config.*', 'gatsby-config.*', 'remix.config.*', 'react-router.config.*', 'craco.config.*']
extensions: [.tsx, .jsx]
native:
  singleton:
    form: a context
    since: 16.3.0
    instances: [{ type: native, from: react, how: call, names: [createContext] }]
  observer:
    form: state and effects
    since: 16.8.0
  strategy:
    form: a hook for each variant
    since: 16.8.0
  mediator:
    form: a context
    since: 16.3.0
  decorator:
    form: a higher-order component
    covers: none
  state:
    form: a reducer, with `useReducer`
    since: 16.8.0
    instances: [{ type: native, from: react, how: uses, names: [useReducer] }]
