id: redux
name: Redux
rank: 7
packages: [redux, '@reduxjs/toolkit']
native:
  observer:
    form: the store
    instances:
      - { type: library, from: redux, how: call, names: [createStore, legacy_createStore] }
      - { type: library, from: '@reduxjs/toolkit', how: call, names: [configureStore] }
  singleton:
    form: the store
  command:
    form: an action
    instances:
      [{ type: library, from: '@reduxjs/toolkit', how: call, names: [createAction, createAsyncThunk] }]
  state:
    form: a reducer
    instances: [{ type: library, from: '@reduxjs/toolkit', how: call, names: [createSlice, createReducer] }]
