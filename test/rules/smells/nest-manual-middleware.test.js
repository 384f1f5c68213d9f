import { testSmell } from '../../support/rule-tester.js';

const controller = (parameter, check) => `@Controller() class Bills {
@Get() list(${parameter}) { ${check} }
}`;

testSmell('nest-manual-middleware', {
  finds: {
    'a header of the request': [
      controller('req', 'if (!req.headers.authorization) throw new UnauthorizedException();'),
      'Bills.list 2-2',
    ],
    'a header parameter': [
      controller(
        '@Headers() authorization',
        "if (!authorization?.startsWith('Bearer')) throw new UnauthorizedException();",
      ),
      'Bills.list 2-2',
    ],
    'a role': [
      controller('req', "if (req.user.role !== 'admin') throw new ForbiddenException();"),
      'Bills.list 2-2',
    ],
  },
  spares: {
    'a refusal that depends on the data': controller(
      'req',
      'if (bill.owner !== req.user.id) throw new ForbiddenException();',
    ),
    'a guard': `@Injectable() class Guard { canActivate(req) { if (!req.headers.authorization) throw new UnauthorizedException(); } }`,
  },
});
