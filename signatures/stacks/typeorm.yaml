id: typeorm
name: TypeORM
rank: 10
packages: [typeorm]
config_files: ['ormconfig.*']
native:
  repository:
    form: a `Repository` for each entity
    instances: [{ type: library, from: typeorm, how: extends, names: [Repository, TreeRepository] }]
  builder:
    form: the query builder
    instances: [{ type: library, from: typeorm, how: uses, names: [createQueryBuilder] }]
