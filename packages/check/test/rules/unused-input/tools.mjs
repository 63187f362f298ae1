export default ({ a }) => a;
