import { edit, testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const chain = (levels, prop) => ({
  'a.tsx': times(
    levels,
    (i) =>
      `const Level${i} = ({ ${prop} }) => ${i < levels - 1 ? `<Level${i + 1} ${prop}={${prop}} />` : `<p>{${prop}.name}</p>`};`,
  ),
});

testSmell('react-prop-drilling', {
  finds: {
    'a prop handed down four levels': [chain(4, 'user'), 'Level0 1-1'],
  },
  spares: {
    'three levels': chain(3, 'user'),
    'a prop that wrappers forward': chain(4, 'className'),
    'a prop that is used on the way': {
      'a.tsx': edit(chain(4, 'user')['a.tsx'], '<Level2', '<Level2 title={user.name}'),
    },
  },
});
