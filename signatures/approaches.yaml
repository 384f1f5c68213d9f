# What people call an approach, and how a change that brings it in is recognised.
# `names` are found in prose in any letter case, singular or plural. `words` are everyday words as well,
# so in prose they count only as they are written here.
- id: graphql
  names: ['GraphQL', 'Apollo']
  match:
    packages:
      [
        'graphql',
        'graphql-*',
        '@apollo/*',
        'apollo-*',
        '@graphql-*/*',
        'type-graphql',
        '@nestjs/graphql',
        'urql',
        'react-relay',
      ]
    files: ['*.graphql', '*.gql']
- id: orm
  names: ['ORM', 'object-relational mapper', 'object-relational mapping']
  match:
    packages:
      [
        'typeorm',
        'sequelize',
        'prisma',
        '@prisma/client',
        '@mikro-orm/*',
        'drizzle-orm',
        'objection',
        'bookshelf',
        'waterline',
        '@nestjs/typeorm',
        'sqlalchemy',
        'gorm.io/gorm',
        'diesel',
      ]
- id: query-builder
  names: ['query builder']
  match:
    packages: ['knex', 'kysely']
- id: grpc
  names: ['gRPC']
  match:
    packages: ['@grpc/*', 'grpc', 'grpc-*', 'grpcio', 'google.golang.org/grpc', 'tonic', 'nice-grpc']
    files: ['*.proto']
- id: protobuf
  names: ['Protobuf', 'Protocol Buffers']
  match:
    packages: ['protobufjs', 'google-protobuf', '@bufbuild/*', 'protobuf', 'prost']
    files: ['*.proto']
- id: websockets
  names: ['WebSocket', 'web socket']
  match:
    packages: ['ws', 'socket.io', 'socket.io-client', 'sockjs', 'sockjs-client']
    code: ['new WebSocket($$$)']
- id: soap
  names: ['SOAP']
  match:
    packages: ['soap', 'strong-soap']
    files: ['*.wsdl']
- id: trpc
  names: ['tRPC']
  match:
    packages: ['@trpc/*']
- id: redux
  names: ['Redux', 'Redux Toolkit']
  match:
    packages: ['redux', 'react-redux', 'redux-*', '@reduxjs/*']
- id: redux-saga
  names: ['Redux Saga', 'sagas']
  match:
    packages: ['redux-saga', '@redux-saga/*']
- id: mobx
  names: ['MobX']
  match:
    packages: ['mobx', 'mobx-*']
- id: ngrx
  names: ['NgRx']
  match:
    packages: ['@ngrx/*']
- id: vuex
  names: ['Vuex']
  match:
    packages: ['vuex']
- id: rxjs
  names: ['RxJS']
  match:
    packages: ['rxjs']
- id: css-in-js
  names: ['CSS-in-JS']
  match:
    packages:
      [
        'styled-components',
        '@emotion/*',
        'jss',
        'react-jss',
        '@stitches/*',
        'goober',
        'styled-jsx',
        'aphrodite',
      ]
- id: emotion
  words: ['Emotion']
  match:
    packages: ['@emotion/*']
- id: tailwind
  names: ['Tailwind', 'Tailwind CSS']
  match:
    packages: ['tailwindcss', '@tailwindcss/*']
- id: sass
  names: ['Sass', 'SCSS']
  match:
    packages: ['sass', 'node-sass', 'sass-loader']
    files: ['*.scss', '*.sass']
- id: less
  words: ['Less']
  match:
    packages: ['less', 'less-loader']
    files: ['*.less']
- id: css-modules
  names: ['CSS Modules']
  match:
    files: ['*.module.css', '*.module.scss']
- id: bootstrap
  words: ['Bootstrap']
  match:
    packages: ['bootstrap', 'react-bootstrap']
- id: material-ui
  names: ['Material UI', 'MUI']
  match:
    packages: ['@mui/*', '@material-ui/*']
- id: ant-design
  names: ['Ant Design']
  match:
    packages: ['antd', '@ant-design/*']
- id: chakra
  names: ['Chakra', 'Chakra UI']
  match:
    packages: ['@chakra-ui/*']
- id: font-awesome
  names: ['Font Awesome', 'FontAwesome']
  match:
    packages: ['font-awesome', '@fortawesome/*']
- id: jquery
  names: ['jQuery']
  match:
    packages: ['jquery', 'jquery-*']
- id: lodash
  names: ['Lodash']
  match:
    packages: ['lodash', 'lodash-es', 'lodash.*']
- id: underscore
  names: ['Underscore.js']
  words: ['Underscore']
  match:
    packages: ['underscore']
- id: moment
  names: ['Moment.js', 'MomentJS']
  words: ['Moment']
  match:
    packages: ['moment']
- id: day-js
  names: ['Day.js']
  match:
    packages: ['dayjs']
- id: axios
  names: ['Axios']
  match:
    packages: ['axios']
- id: bluebird
  names: ['Bluebird']
  match:
    packages: ['bluebird']
- id: immutable-js
  names: ['Immutable.js']
  match:
    packages: ['immutable']
- id: react
  words: ['React']
  match:
    packages: ['react', 'react-dom']
- id: angular
  words: ['Angular']
  match:
    packages: ['@angular/*']
- id: angular-js
  names: ['AngularJS']
  match:
    packages: ['angular']
- id: vue
  names: ['Vue', 'Vue.js']
  match:
    packages: ['vue']
    files: ['*.vue']
- id: svelte
  names: ['Svelte', 'SvelteKit']
  match:
    packages: ['svelte', '@sveltejs/*']
    files: ['*.svelte']
- id: next-js
  names: ['Next.js', 'NextJS']
  match:
    packages: ['next']
- id: nuxt
  names: ['Nuxt', 'Nuxt.js']
  match:
    packages: ['nuxt']
- id: gatsby
  names: ['Gatsby', 'GatsbyJS']
  match:
    packages: ['gatsby', 'gatsby-*']
- id: docusaurus
  names: ['Docusaurus']
  match:
    packages: ['@docusaurus/core', '@docusaurus/*']
- id: express
  names: ['Express.js']
  words: ['Express']
  match:
    packages: ['express']
- id: nest-js
  names: ['NestJS', 'Nest.js']
  match:
    packages: ['@nestjs/*']
- id: hapi
  names: ['Hapi']
  match:
    packages: ['@hapi/hapi', 'hapi']
- id: electron
  words: ['Electron']
  match:
    packages: ['electron']
- id: prisma
  names: ['Prisma']
  match:
    packages: ['prisma', '@prisma/*']
    files: ['*.prisma']
- id: mikro-orm
  names: ['MikroORM']
  match:
    packages: ['@mikro-orm/*']
- id: drizzle
  words: ['Drizzle']
  match:
    packages: ['drizzle-orm', 'drizzle-kit']
- id: mongodb
  names: ['MongoDB', 'Mongo']
  match:
    packages: ['mongodb', 'mongoose', 'pymongo']
- id: postgres
  names: ['Postgres', 'PostgreSQL']
  match:
    packages: ['pg', 'postgres', 'psycopg', 'psycopg2']
- id: mysql
  names: ['MySQL', 'MariaDB']
  match:
    packages: ['mysql', 'mysql2', 'mariadb']
- id: sqlite
  names: ['SQLite']
  match:
    packages: ['sqlite3', 'better-sqlite3']
- id: redis
  names: ['Redis']
  match:
    packages: ['redis', 'ioredis', '@redis/*']
- id: dynamodb
  names: ['DynamoDB']
  match:
    packages: ['@aws-sdk/client-dynamodb', '@aws-sdk/lib-dynamodb', 'dynamoose']
- id: elasticsearch
  names: ['Elasticsearch']
  match:
    packages: ['@elastic/elasticsearch', 'elasticsearch']
- id: firebase
  names: ['Firebase']
  match:
    packages: ['firebase', 'firebase-admin', '@firebase/*']
- id: kafka
  names: ['Kafka']
  match:
    packages: ['kafkajs', 'node-rdkafka', 'kafka-node', 'kafka-python']
- id: rabbitmq
  names: ['RabbitMQ', 'AMQP']
  match:
    packages: ['amqplib', 'pika']
- id: jwt
  names: ['JWT', 'JSON Web Token']
  match:
    packages: ['jsonwebtoken', 'jose', '@nestjs/jwt', 'passport-jwt']
- id: di-container
  names: ['DI container', 'IoC container', 'dependency injection container']
  match:
    packages: ['inversify', 'tsyringe', 'typedi', 'awilix']
- id: serverless
  words: ['Serverless']
  match:
    packages: ['serverless']
    files: ['serverless.yml', 'serverless.yaml']
- id: kubernetes
  names: ['Kubernetes', 'k8s']
  words: ['Helm']
  match:
    files: ['Chart.yaml', 'kustomization.yaml']
    text: ['^apiVersion: (apps|batch)/v1']
- id: docker
  names: ['Docker']
  match:
    files: ['Dockerfile', 'Dockerfile.*', 'compose.yml', 'docker-compose*.yml']
- id: terraform
  names: ['Terraform']
  match:
    files: ['*.tf']
- id: micro-frontends
  names: ['micro-frontend', 'microfrontend', 'module federation']
  match:
    packages: ['single-spa', 'single-spa-*', '@module-federation/*', 'qiankun']
- id: webpack
  names: ['webpack']
  match:
    packages: ['webpack', 'webpack-*']
- id: babel
  names: ['Babel']
  match:
    packages: ['@babel/core', '@babel/preset-*']
- id: gulp
  words: ['Gulp']
  match:
    packages: ['gulp', 'gulp-*']
- id: grunt
  words: ['Grunt']
  match:
    packages: ['grunt', 'grunt-*']
- id: lerna
  names: ['Lerna']
  match:
    packages: ['lerna']
- id: yarn
  words: ['Yarn']
  match:
    files: ['yarn.lock']
- id: pnpm
  names: ['pnpm']
  match:
    files: ['pnpm-lock.yaml']
- id: jest
  words: ['Jest']
  match:
    packages: ['jest', 'ts-jest', '@jest/*']
- id: mocha
  words: ['Mocha']
  match:
    packages: ['mocha']
- id: enzyme
  words: ['Enzyme']
  match:
    packages: ['enzyme', 'enzyme-*']
- id: cypress
  names: ['Cypress']
  match:
    packages: ['cypress']
- id: playwright
  names: ['Playwright']
  match:
    packages: ['playwright', '@playwright/*']
- id: selenium
  names: ['Selenium']
  match:
    packages: ['selenium-webdriver', 'selenium']
- id: storybook
  names: ['Storybook']
  match:
    packages: ['storybook', '@storybook/*']
- id: tslint
  names: ['TSLint']
  match:
    packages: ['tslint']
- id: coffeescript
  names: ['CoffeeScript']
  match:
    packages: ['coffeescript']
    files: ['*.coffee']
- id: snapshot-tests
  names: ['snapshot test', 'snapshot testing']
  match:
    code: ['$X.toMatchSnapshot($$$)', '$X.toMatchInlineSnapshot($$$)']
- id: default-exports
  names: ['default export']
  match:
    code: ['export default $X']
- id: enums
  names: ['enum', 'TypeScript enum']
  match:
    code: ['enum $N { $$$ }']
- id: namespaces
  names: ['TypeScript namespace']
  match:
    code: ['namespace $N { $$$ }']
- id: barrel-files
  names: ['barrel file', 'barrel export', 'wildcard export']
  match:
    text: ['^export \* from ']
    paths: ['*.ts', '*.tsx', '*.js', '*.mjs']
- id: commonjs
  names: ['CommonJS']
  match:
    code: ['require($X)', 'module.exports = $X']
- id: class-components
  names: ['class component', 'React class component']
  match:
    code:
      [
        'class $N extends React.Component { $$$ }',
        'class $N extends Component { $$$ }',
        'class $N extends React.PureComponent { $$$ }',
        'class $N extends PureComponent { $$$ }',
        'class $N extends React.Component<$$$> { $$$ }',
        'class $N extends Component<$$$> { $$$ }',
      ]
- id: prop-types
  names: ['PropTypes']
  match:
    packages: ['prop-types']
- id: react-fc
  names: ['React.FC', 'React.SFC', 'React.FunctionComponent']
  match:
    text: ['\bReact\.(S?FC|FunctionComponent)\b']
- id: any-type
  names: ['any type', 'explicit any']
  match:
    text: ['(: any\b|\bas any\b)']
    paths: ['*.ts', '*.tsx', '*.mts', '*.cts']
- id: ts-ignore
  names: ['ts-ignore', 'ts-nocheck']
  match:
    text: ['@ts-(ignore|nocheck)\b']
    paths: ['*.ts', '*.tsx', '*.js', '*.jsx', '*.vue']
- id: var
  names: ['var declaration', 'var keyword']
  match:
    code: ['var $X = $Y']
- id: eval
  words: ['eval']
  match:
    code: ['eval($$$)', 'new Function($$$)']
- id: console-logging
  names: ['console.log', 'console logging']
  match:
    code: ['console.log($$$)']
- id: local-storage
  names: ['localStorage', 'local storage']
  match:
    code: ['localStorage.$M($$$)', 'window.localStorage.$M($$$)']
- id: inner-html
  names: ['innerHTML', 'dangerouslySetInnerHTML']
  match:
    text: ['\.innerHTML\s*\+?=[^=]|dangerouslySetInnerHTML']
    paths: ['*.ts', '*.tsx', '*.js', '*.jsx', '*.vue']
- id: sync-io
  names: ['synchronous IO', 'sync IO', 'blocking IO']
  match:
    code:
      [
        'fs.readFileSync($$$)',
        'fs.writeFileSync($$$)',
        'readFileSync($$$)',
        'writeFileSync($$$)',
        'execSync($$$)',
      ]
- id: promise-chains
  names: ['promise chain', 'then chain']
  match:
    code: ['$P.then($$$)']
- id: xhr
  names: ['XMLHttpRequest', 'XHR']
  match:
    code: ['new XMLHttpRequest()']
- id: global-state
  names: ['global state', 'global variable', 'globals']
  match:
    smells: ['global-state-access']
- id: god-classes
  names: ['god class', 'god object', 'large class']
  match:
    smells: ['large-class']
- id: deep-inheritance
  names: ['deep inheritance']
  match:
    smells: ['deep-inheritance']
- id: prop-drilling
  names: ['prop drilling']
  match:
    smells: ['react-prop-drilling']
- id: callback-hell
  names: ['callback hell', 'nested callback']
  match:
    smells: ['express-nested-callbacks']
