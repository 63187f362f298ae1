export default (_input, context) => context.env.IN_HANDLER;
