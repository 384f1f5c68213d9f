import { testPattern } from '../../support/rule-tester.js';

testPattern('rest-api-design', {
  finds: {
    'a router': [
      "app.get('/users', list); app.post('/users', add); function list() {} function add() {}",
      '',
    ],
    'a decorated controller': ['class Users { @Get() list() {} @Post() add() {} }', ''],
  },
  misses: {
    'one page': "app.get('/about', (req, res) => {});",
    'a map': "cache.get('/users/:id'); cache.delete('/users/:id');",
  },
});
