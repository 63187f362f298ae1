import { render } from "preact";
import { App } from "./app.js";
import { follow } from "./state/project.js";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/form.css";
import "./styles/call.css";

render(<App />, document.body);
void follow();
