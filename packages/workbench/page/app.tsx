import type { JSX } from "preact";
import { QuestionDialog } from "./form/question.js";
import { Alert, Busy, Empty } from "./parts/small.js";
import { benchOf, questions } from "./state/bench.js";
import { chosen, connection, project, view } from "./state/project.js";
import { Header } from "./views/header.js";
import { History } from "./views/history.js";
import { Operations } from "./views/operations.js";
import { Problems } from "./views/problems.js";
import { runTests, Tests } from "./views/tests.js";

const VIEWS = { Operations, History, Tests };

const TROUBLES: Partial<Record<typeof connection.value, [title: string, advice: string]>> = {
  lost: ["The workbench has stopped", "Start mcpgen dev again. This page keeps trying."],
  locked: ["This page needs its token", "Open the address that mcpgen dev printed in the terminal."],
};

document.addEventListener("keydown", (event) => {
  if (document.querySelector("dialog")) return;
  const isTyping = (event.target as Element).matches("input, textarea, select");
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    if (view.value === "Tests") void runTests();
    else if (view.value === "Operations" && chosen.value) void benchOf(chosen.value).run(chosen.value);
  } else if (event.key === "/" && !isTyping) {
    event.preventDefault();
    view.value = "Operations";
    queueMicrotask(() => document.querySelector<HTMLInputElement>("#search")?.select());
  }
});

export function App(): JSX.Element {
  const [trouble, current, View] = [TROUBLES[connection.value], project.value, VIEWS[view.value]];
  const [question] = questions.value;
  if (!current) {
    return (
      <main>
        {trouble ? (
          <Empty title={trouble[0]}>{trouble[1]}</Empty>
        ) : (
          <div class="empty">
            <Busy>Loading the manifest…</Busy>
          </div>
        )}
      </main>
    );
  }
  return (
    <>
      <Header project={current} />
      <Alert text={trouble?.join(". ")} />
      <main>
        <View />
      </main>
      <Problems problems={current.problems} isServing={current.entries.length > 0} />
      {question && <QuestionDialog key={question.id} question={question} />}
    </>
  );
}
