id: react-class-lifecycle
name: Class component with lifecycle methods
category: stack
severity: low
fires_on: A React class component that uses lifecycle methods, from React 16.8.
spares:
  - Error boundaries, which have to be classes.
threshold: 0
words:
  lifecycle:
    [
      componentDidMount,
      componentDidUpdate,
      componentWillUnmount,
      componentWillMount,
      componentWillReceiveProps,
    ]
  class_only: [componentDidCatch, getDerivedStateFromError, getSnapshotBeforeUpdate]
why: Set-up and clean-up of one concern are split across methods, and cannot be shared as a hook can.
refactoring: Replace Lifecycle Methods with Hooks
patterns: []
placement: inline
advice: Make `{name}` a function, and move `{method}` into a `useEffect` that returns its own clean-up.
before: |-
  class {name} extends Component { {method}() { … } }
after: |-
  function {name}(props) { useEffect(() => { … }, []); }
effort: medium
examples:
  match:
    - |
      import React from 'react';
      class Clock extends React.Component {
        componentDidMount() {
          start();
        }
        render() {
          return null;
        }
      }
  miss:
    - |
      import React from 'react';
      class Boundary extends React.Component {
        componentDidMount() {}
        componentDidCatch(error) {}
      }
