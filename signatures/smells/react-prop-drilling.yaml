id: react-prop-drilling
name: Prop drilling
category: stack
severity: medium
fires_on: A prop that goes through more levels of components than the threshold, untouched, before it is used.
spares:
  - Props that a wrapper forwards by convention, such as `className`.
threshold: 3
words:
  forwarded: [children, className, style, id, disabled, ref]
why: Each component on the way has to know of something that it does not use.
refactoring: Replace Props with Context
patterns: []
placement: annotation
advice: Provide `{prop}` through a context, and read it in `{user}`; or pass `{user}` down as a child.
before: |-
  <{child} {prop}={{prop}} />
after: |-
  const {prop} = useContext({context}); // in {user}
effort: medium
examples:
  match:
    - |
      // file: src/page.tsx
      const Page = ({ user }) => <Body user={user} />;
      const Body = ({ user }) => <Side user={user} />;
      const Side = (props) => <Badge user={props.user} />;
      const Badge = ({ user }) => <b>{user.name}</b>;
  miss:
    - |
      // file: src/page.tsx
      const Page = ({ user }) => <Badge user={user} />;
      const Badge = ({ user }) => <b>{user.name}</b>;
