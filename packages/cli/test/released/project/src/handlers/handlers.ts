import type { Handler } from "mcpgen";

export const greet: Handler<{ name: string }> = ({ name }, { env }) => ({ text: `${env.GREETING} ${name}` });

export const offline = () => "offline";
