import { edit, testSmell } from '../../support/rule-tester.js';

const inStack = (code, version = '^19.0.0') => ({
  'package.json': `{"dependencies":{"react":"${version}"}}`,
  'src/sample.tsx': code,
});
const CLOCK =
  "import React from 'react';\nclass Clock extends React.Component { componentDidMount() {} render() {} }";

testSmell('react-class-lifecycle', {
  finds: {
    'a class with a lifecycle': [inStack(CLOCK), 'Clock 2-2'],
    'a named import': [
      inStack(
        "import { PureComponent } from 'react';\nclass Clock extends PureComponent { componentWillUnmount() {} }",
      ),
      'Clock 2-2',
    ],
  },
  spares: {
    'React before hooks': inStack(CLOCK, '^16.4.0'),
    'an error boundary': inStack(edit(CLOCK, 'render', 'componentDidCatch')),
    "another library's Component": inStack(edit(CLOCK, "'react'", "'inferno'")),
  },
});
