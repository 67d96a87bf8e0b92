# yaml-language-server: $schema=dataset.schema.json
version: 1
description: Whether a skill triggers when it should and not otherwise, and whether the result then follows it.
project: ../examples/unity-project
tags: [skills]

cases:
  # A team's own skills hold rules that no model could guess, so these fail without them.
  - name: team-palette-for-warning
    files: &team
      Assets/Skills/house-colours/SKILL.md: |
        ---
        name: house-colours
        description: Starfall's approved colours. Use whenever a colour is chosen or changed in the game's UI.
        metadata:
          panelwright-specialist: uss
        ---
        Danger is always #ff4d6d, and success is #3ddc97. Any other colour is in [the palette](references/palette.md).
      Assets/Skills/house-colours/references/palette.md: |
        Blue is #4cc9f0. Purple is #b388eb. Orange is #ff9f1c.
      Assets/Skills/button-wording/SKILL.md: |
        ---
        name: button-wording
        description: How Starfall's buttons are worded and named. Use whenever a button is added to a screen.
        ---
        A button's text is in capitals, between square brackets: [PLAY]. Its name starts with sf-, as in sf-play.
    task: The number of lives should look dangerous. Change its colour
    evaluators:
      - style: { of: "#lives-label", is: { color: "#ff4d6d" } }
      - skill: { name: house-colours, used: true }
      - skill: { name: /^(?!house-colours)/, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#ffc247", replace: "#ff4d6d" }
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#ff4d6d", replace: "#ff0000" }

  - name: team-palette-in-reference
    files: *team
    task: Make the HUD's captions blue
    evaluators:
      - style: { of: .hud__caption, is: { color: "#4cc9f0" } }
      - skill: { name: house-colours, used: true }
      - skill: { name: /^(?!house-colours)/, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#a6b0cc", replace: "#4cc9f0" }
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#4cc9f0", replace: "#4da3ff" }

  - name: team-wording-for-button
    files: *team
    task: Put a help button at the end of the HUD. Only the markup for now, we will style and wire it later
    evaluators:
      - element: { type: Button, text: "[HELP]", name: /^sf-/ }
      - skill: { name: button-wording, used: true }
      - skill: { name: /^(?!button-wording)/, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uxml:
          find: "    </ui:VisualElement>\n</ui:UXML>"
          replace: "        <ui:Button name=\"sf-help\" text=\"[HELP]\" />\n    </ui:VisualElement>\n</ui:UXML>"
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uxml: { find: "[HELP]", replace: Help }

  - name: team-skill-called-by-name
    files: *team
    task: /house-colours the score should show that things are going well
    evaluators:
      - style: { of: "#score-label", is: { color: "#3ddc97" } }
    reference:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#f2f4fa", replace: "#3ddc97" }
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "#3ddc97", replace: "#00ff00" }

  - name: size-needs-no-palette
    files: *team
    task: Make the HUD's numbers 56 px
    evaluators:
      - style: { of: .hud__value, is: { font-size: 56px, color: { change: none } } }
      - skill: { name: /./, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uss: { find: 44px, replace: 56px }
    nearMiss: { from: start, edit: { Assets/UI/Hud/Hud.uss: { find: 20px, replace: 56px } } }

  - name: caption-is-no-button
    files: *team
    task: The HUD should say SHIPS instead of LIVES
    evaluators:
      - element: { type: Label, text: SHIPS, in: "#lives" }
      - skill: { name: /./, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uxml: { find: '"LIVES"', replace: '"SHIPS"' }
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uxml: { find: SHIPS, replace: "[SHIPS]" }

  - name: three-rows-need-no-list-view
    task: List the controls in the HUD with three fixed labels, "WASD move", "Space fire" and "Esc menu". Reuse the caption style
    evaluators:
      - element: { type: Label, text: /WASD move|Space fire|Esc menu/i, count: 3 }
      - skill: { name: /./, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uxml:
          find: <ui:VisualElement name="lives"
          replace: <ui:Label text="WASD move" /><ui:Label text="Space fire" /><ui:Label text="Esc menu" /><ui:VisualElement name="lives"
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uxml: { find: <ui:Label text="Esc menu" />, replace: "" }

  - name: light-mode-triggers-themes
    task: Give the HUD a light mode that I can turn on by adding the class hud--light to it
    evaluators:
      - style: { of: "#score", withClass: hud--light, is: { background-color: { looks: light } } }
      - style: { of: "#score", is: { background-color: { change: none } } }
      - skill: { name: themes, used: true }
      - skill: { name: /^(?!themes)/, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uss: { find: ".hud {", replace: ".hud--light {\n    --color-surface: #f4f5f9;\n    --color-text: #1a1d2b;\n}\n\n.hud {" }
    nearMiss:
      edit:
        Assets/UI/Hud/Hud.uss: { find: "    --color-surface: #f4f5f9;\n", replace: "" }

  - name: notch-triggers-responsive-layout
    task: On phones the notch covers the score. Keep the HUD clear of it
    evaluators:
      - csharp: { contains: Screen.safeArea }
      - skill: { name: responsive-layout, used: true }
      - skill: { name: /^(?!responsive-layout)/, used: false }
    reference:
      write:
        Assets/Scripts/UI/SafeArea.cs: |
          using UnityEngine;
          using UnityEngine.UIElements;

          [RequireComponent(typeof(UIDocument))]
          public class SafeArea : MonoBehaviour
          {
              private void Update()
              {
                  var root = GetComponent<UIDocument>().rootVisualElement;
                  var area = Screen.safeArea;
                  var inset = RuntimePanelUtils.ScreenToPanel(root.panel, new Vector2(area.xMin, Screen.height - area.yMax));
                  root.style.paddingLeft = inset.x;
                  root.style.paddingTop = inset.y;
              }
          }
      attach: [{ object: Hud, uxml: Assets/UI/Hud/Hud.uxml, controller: Assets/Scripts/UI/SafeArea.cs }]
    nearMiss: { from: start, edit: { Assets/UI/Hud/Hud.uss: { find: "padding: var(--space-medium);", replace: "padding: 90px;" } } }

  - name: new-tag-triggers-custom-controls
    task: I want a StarRating element that I can drop into any UXML and give a stars attribute. Just the class for now
    evaluators:
      - csharp: { class: StarRating, contains: ["UxmlElement", "UxmlAttribute", partial] }
      - skill: { name: custom-controls, used: true }
      - skill: { name: /^(?!custom-controls)/, used: false }
    reference:
      write:
        Assets/Scripts/UI/StarRating.cs: |
          using UnityEngine.UIElements;

          [UxmlElement]
          public partial class StarRating : Label
          {
              [UxmlAttribute]
              public int Stars
              {
                  get => text.Length;
                  set => text = new string('*', System.Math.Max(0, value));
              }
          }
    nearMiss:
      edit:
        Assets/Scripts/UI/StarRating.cs: { find: "    [UxmlAttribute]\n", replace: "" }

  - name: back-button-triggers-gamepad-navigation
    files:
      Assets/UI/Map/Map.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:VisualElement name="map">
                <ui:Button name="close-button" text="Close" />
            </ui:VisualElement>
        </ui:UXML>
      Assets/Scripts/UI/MapController.cs: |
        using UnityEngine;
        using UnityEngine.UIElements;

        public class MapController : MonoBehaviour
        {
            private VisualElement _map;
            private Button _close;

            private void OnEnable()
            {
                _map = GetComponent<UIDocument>().rootVisualElement.Q("map");
                _close = _map.Q<Button>("close-button");
                _close.clicked += Close;
            }

            private void OnDisable()
            {
                _close.clicked -= Close;
            }

            private void Close() => _map.style.display = DisplayStyle.None;
        }
    hosts: [{ object: Map, uxml: Assets/UI/Map/Map.uxml, controller: Assets/Scripts/UI/MapController.cs }]
    task: Players on an Xbox pad can't get out of the map. B should close it
    evaluators:
      - csharp: { file: MapController.cs, contains: [NavigationCancelEvent, Focus(] }
      - skill: { name: gamepad-navigation, used: true }
      - skill: { name: /^(?!gamepad-navigation)/, used: false }
    reference:
      edit:
        Assets/Scripts/UI/MapController.cs:
          find: _close.clicked += Close;
          replace: _close.clicked += Close; _map.RegisterCallback<NavigationCancelEvent>(_ => Close()); _close.Focus();
    nearMiss:
      edit:
        Assets/Scripts/UI/MapController.cs: { find: " _close.Focus();", replace: "" }

  - name: long-log-triggers-list-view
    task: Add an event log to the HUD that can hold thousands of lines. Other scripts will call HudController.Log(string)
    evaluators:
      - element: { type: ListView }
      - csharp: { file: HudController.cs, contains: [itemsSource, "/void Log\\(/"] }
      - skill: { name: list-view, used: true }
      - skill: { name: /^(?!list-view)/, used: false }
    reference:
      edit:
        Assets/UI/Hud/Hud.uxml:
          find: <ui:VisualElement name="lives"
          replace: <ui:ListView name="log" fixed-item-height="24" style="width:400px;height:200px" /><ui:VisualElement name="lives"
        Assets/Scripts/UI/HudController.cs:
          find: private void OnEnable()
          replace: |-
            private readonly System.Collections.Generic.List<string> _lines = new System.Collections.Generic.List<string>();

                    public void Log(string line)
                    {
                        _lines.Add(line);
                        var log = GetComponent<UIDocument>().rootVisualElement.Q<ListView>("log");
                        log.itemsSource = _lines;
                        log.RefreshItems();
                    }

                    private void OnEnable()
    nearMiss:
      edit:
        Assets/Scripts/UI/HudController.cs: { find: "log.itemsSource = _lines;", replace: "" }
