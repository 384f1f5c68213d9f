id: vue
name: Vue
rank: 4
packages: [vue]
config_files: ['vue.config.*', 'nuxt.config.*']
extensions: [.vue]
native:
  singleton:
    form: '`provide` and `inject`, or a store'
    instances: [{ type: library, from: pinia, how: call, names: [defineStore] }]
  observer:
    form: '`ref` and `watch`'
    since: 3.0.0
    instances: [{ type: native, from: vue, how: uses, names: [watch, watchEffect] }]
  strategy:
    form: a composable for each variant
    since: 3.0.0
