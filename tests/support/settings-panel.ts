import { call, finish, type Script, write } from "./team.js";

export const task = "create a settings panel with new game, pause and exit buttons";

export const paths = {
  uxml: "Assets/UI/Options/OptionsPanel.uxml",
  uss: "Assets/UI/Options/OptionsPanel.uss",
  script: "Assets/UI/Options/OptionsPanelController.cs",
};

export const link = `    <Style src="OptionsPanel.uss" />\n`;

export const uxml = `<ui:UXML xmlns:ui="UnityEngine.UIElements">
${link}    <ui:VisualElement name="options" class="options-panel">
        <ui:Button name="new-game-button" text="New Game" class="options-panel__button" />
        <ui:Button name="pause-button" text="Pause" class="options-panel__button" />
        <ui:Button name="exit-button" text="Exit" class="options-panel__button" />
    </ui:VisualElement>
</ui:UXML>
`;

export const uss = `.options-panel {
    width: 400px;
    padding: 24px;
    background-color: #12162a;
}

.options-panel__button {
    height: 56px;
    font-size: 24px;
    color: #ffffff;
    background-color: #2a3354;
}
`;

export const script = `using System;
using UnityEngine;
using UnityEngine.UIElements;

[RequireComponent(typeof(UIDocument))]
public class OptionsPanelController : MonoBehaviour
{
    public event Action NewGameRequested;

    private Button _newGame;
    private Button _pause;
    private Button _exit;

    private void OnEnable()
    {
        var root = GetComponent<UIDocument>().rootVisualElement;
        _newGame = root.Q<Button>("new-game-button");
        _pause = root.Q<Button>("pause-button");
        _exit = root.Q<Button>("exit-button");
        _newGame.clicked += OnNewGame;
        _pause.clicked += OnPause;
        _exit.clicked += Application.Quit;
    }

    private void OnDisable()
    {
        _newGame.clicked -= OnNewGame;
        _pause.clicked -= OnPause;
        _exit.clicked -= Application.Quit;
    }

    private void OnNewGame() => NewGameRequested?.Invoke();

    private void OnPause() => Time.timeScale = Time.timeScale == 0f ? 1f : 0f;
}
`;

export const delegations = {
  scene: call("scene", { task: "Show the panel in the current scene." }),
  csharp: call("csharp", { task: "Wire the three buttons.", files: [paths.script] }),
  uss: call("uss", { task: "Style the panel.", files: [paths.uss] }),
  uxml: call("uxml", { task: "A panel with New Game, Pause and Exit.", files: [paths.uxml] }),
};

export const attach = call("attach_ui", { object: "Options Panel", uxml: paths.uxml, controller: paths.script });

/** Scripted replies that do the task with no retry, in any project. Pass others to script a mistake. */
export function settingsPanel(others: Record<string, Script[]> = {}): Record<string, Script[]> {
  return {
    orchestrator: [{ calls: Object.values(delegations) }, { text: "The settings panel is ready." }],
    uxml: [{ calls: [write(paths.uxml, uxml), finish()] }],
    uss: [{ calls: [write(paths.uss, uss), finish()] }],
    csharp: [{ calls: [write(paths.script, script), finish()] }],
    scene: [{ calls: [attach, finish()] }],
    ...others,
  };
}
