import { work } from "../worker/inside/main.js";

work();
