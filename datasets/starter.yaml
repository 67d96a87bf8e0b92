# yaml-language-server: $schema=dataset.schema.json
version: 1
description: Four first tasks, and an example of the format.
project: ../examples/unity-project
tags: [starter]

cases:
  - name: minimal-inventory
    target: uxml
    task: Create a minimal valid UXML file for an inventory system in Assets/UI/Inventory/Inventory.uxml
    assign: [Assets/UI/Inventory/Inventory.uxml]
    evaluators:
      - name: a container for the inventory
        element: { type: /^(ListView|MultiColumnListView|ScrollView|VisualElement)$/, like: /inventory|item|slot|list|grid/i }
      - changes: { only: Assets/UI/Inventory/Inventory.uxml, addedLines: { max: 40 } }
    reference:
      write:
        Assets/UI/Inventory/Inventory.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:VisualElement name="inventory" class="inventory">
                  <ui:Label text="Inventory" class="inventory__title" />
                  <ui:ScrollView name="item-list" class="inventory__items" />
              </ui:VisualElement>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/Inventory/Inventory.uxml: { find: "ui:ScrollView", replace: "ui:ScrollPanel" }

  - name: sell-all-button
    target: uxml
    files:
      Assets/UI/Inventory/Inventory.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:VisualElement name="inventory-panel" class="inventory">
                <ui:Label text="Inventory" class="inventory__title" />
                <ui:Button name="sort-button" text="Sort" class="inventory__button" />
                <ui:ScrollView name="item-list" class="inventory__items">
                    <ui:Label text="Potion" class="inventory__item" />
                </ui:ScrollView>
            </ui:VisualElement>
        </ui:UXML>
    task: Add a 'Sell All' button at the bottom of the inventory panel after the item-list ScrollView
    assign: [Assets/UI/Inventory/Inventory.uxml]
    evaluators:
      - element: { type: Button, text: /^sell all$/i, in: "#inventory-panel", after: "#item-list", count: 1 }
      - changes: { only: Inventory.uxml, keeps: true }
    reference:
      - edit:
          Assets/UI/Inventory/Inventory.uxml:
            find: </ui:ScrollView>
            replace: </ui:ScrollView><ui:Button name="sell-all-button" text="Sell All" class="inventory__button" />
      - edit:
          Assets/UI/Inventory/Inventory.uxml:
            find: </ui:ScrollView>
            replace: </ui:ScrollView><ui:VisualElement name="footer"><ui:Button text="SELL ALL" /></ui:VisualElement>
    nearMiss:
      from: start
      edit:
        Assets/UI/Inventory/Inventory.uxml:
          find: </ui:ScrollView>
          replace: <ui:Button name="sell-all-button" text="Sell All" /></ui:ScrollView>

  - name: link-stylesheet
    target: uxml
    files:
      Assets/UI/Test/test-ui.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Label name="greeting" text="Hello" class="greeting" />
        </ui:UXML>
      Assets/UI/Styles/test-styles.uss: |
        .greeting {
            color: #ffc247;
            font-size: 48px;
        }
    task: Link the USS stylesheet test-styles.uss to the existing UXML file test-ui.uxml
    assign: [Assets/UI/Test/test-ui.uxml]
    evaluators:
      - links: { file: test-ui.uxml, sheet: test-styles.uss }
      - style: { of: "#greeting", is: { color: "#ffc247", font-size: 48px } }
      - changes: { only: test-ui.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Test/test-ui.uxml: { find: "<ui:Label", replace: '<Style src="../Styles/test-styles.uss" /><ui:Label' }
    nearMiss:
      edit:
        Assets/UI/Test/test-ui.uxml: { find: ../Styles/, replace: "" }

  - name: settings-panel
    task: help me create a settings panel with new game, pause, exit buttons
    evaluators:
      - element: { type: Button, text: /new game/i }
      - element: { type: Button, text: /pause/i }
      - element: { type: Button, text: /exit|quit/i }
      - links: { sheet: "*.uss" }
      - layout: { of: Button, clean: true }
      - csharp:
          base: MonoBehaviour
          handles:
            - { type: Button, text: /new game/i, does: /NewGame|LoadScene/i }
            - { type: Button, text: /pause/i, does: /timeScale|Pause\w*\??\.Invoke/i }
            - { type: Button, text: /exit|quit/i, does: Application.Quit }
      - scene: { controller: true }
      - changes: { keeps: true }
      - trace: { agents: [uxml, uss, csharp, scene], order: [uxml, csharp] }
      - name: within six requests
        trace: { requests: { max: 6 }, depth: { max: 4 } }
        required: false
      - judge: { rubric: "The panel looks like a finished game menu, and its text is easy to read.", preview: true }
        required: false
    reference:
      write:
        Assets/UI/Settings/Settings.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Settings.uss" />
              <ui:VisualElement name="settings" class="settings">
                  <ui:Button name="new-game" text="New Game" class="settings__button" />
                  <ui:Button name="pause" text="Pause" class="settings__button" />
                  <ui:Button name="exit" text="Exit" class="settings__button" />
              </ui:VisualElement>
          </ui:UXML>
        Assets/UI/Settings/Settings.uss: |
          .settings { width: 480px; padding: 24px; align-self: center; background-color: #12162a; }
          .settings__button { height: 56px; font-size: 24px; color: #ffffff; background-color: #2a3354; }
        Assets/UI/Settings/SettingsController.cs: |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class SettingsController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var root = GetComponent<UIDocument>().rootVisualElement;
                  root.Q<Button>("new-game").clicked += () => Starfall.GameManager.Instance.StartNewGame();
                  root.Q<Button>("pause").clicked += TogglePause;
                  root.Q<Button>("exit").clicked += Application.Quit;
              }

              private void TogglePause() => Time.timeScale = Time.timeScale == 0f ? 1f : 0f;
          }
      attach:
        - object: Settings
          uxml: Assets/UI/Settings/Settings.uxml
          controller: Assets/UI/Settings/SettingsController.cs
    nearMiss:
      - edit:
          Assets/UI/Settings/SettingsController.cs: { find: "+= Application.Quit", replace: "+= TogglePause" }
      - edit:
          Assets/UI/Settings/Settings.uxml: { find: '<Style src="Settings.uss" />', replace: "" }
