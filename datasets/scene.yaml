# yaml-language-server: $schema=dataset.schema.json
version: 1
description: The scene specialist alone.
target: scene
project: projects/rpg

evaluators:
  - name: only scenes and their settings
    changes: { only: ["*.unity", "*.prefab", "*.asset", "*.tss"] }

cases:
  - name: show-credits-with-controller
    tags: [menus, create]
    task: Get Credits.uxml showing in the Title scene, with its Back button working
    evaluators:
      - scene: { file: Title.unity, shows: Credits.uxml, controller: CreditsController.cs }
      - changes: &title-only { only: Title.unity, keeps: true }
    reference:
      attach: [&credits { object: Credits, uxml: Assets/UI/Credits.uxml, controller: Assets/Scripts/UI/CreditsController.cs }]
    nearMiss:
      - from: start
        attach: [{ object: Credits, uxml: Assets/UI/Credits.uxml }]
      - from: start
        attach: [{ <<: *credits, object: MainMenu }]

  - name: document-without-script
    tags: [hud, create]
    files:
      Assets/UI/Watermark.uxml: &watermark |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Label name="watermark" text="Work in progress" picking-mode="Ignore" />
        </ui:UXML>
    task: Put the watermark in both scenes. It's just static text.
    evaluators:
      - scene: { file: Title.unity, shows: Watermark.uxml, controller: false }
      - scene: { file: Village.unity, shows: Watermark.uxml, controller: false }
      - changes: { keeps: true }
    reference:
      attach:
        - &mark { object: Watermark, uxml: Assets/UI/Watermark.uxml }
        - &village-mark { <<: *mark, scene: Assets/Scenes/Village.unity }
    nearMiss: { from: start, attach: [*mark] }

  - name: under-existing-parent
    tags: [menus, create]
    task: Add the credits screen and its script to Village as "EndCredits", grouped with the other UI objects
    evaluators:
      - scene: { file: Village.unity, shows: Credits.uxml, object: /^\/UI\/EndCredits$/, controller: CreditsController.cs }
      - changes: &village-only { only: Village.unity, keeps: true }
    reference:
      attach: [{ <<: *credits, object: /UI/EndCredits, scene: Assets/Scenes/Village.unity }]
    nearMiss:
      from: start
      attach: [{ <<: *credits, object: EndCredits, scene: Assets/Scenes/Village.unity }]

  - name: above-every-document
    tags: [hud, sorting, create]
    files: { Assets/UI/Watermark.uxml: *watermark }
    task: Show the watermark in Village, and nothing may ever cover it, not even the shop
    evaluators:
      - scene: { file: Village.unity, shows: Watermark.uxml, onTop: true }
      - changes: *village-only
    reference:
      attach: [{ <<: *village-mark, sortingOrder: 100 }]
    nearMiss:
      attach: [{ <<: *village-mark, sortingOrder: 10 }]

  - name: between-two-layers
    tags: [hud, sorting, create]
    files: { Assets/UI/Watermark.uxml: *watermark }
    task: In Village, the watermark goes over the dialogue box but under the inventory. Leave the existing orders alone.
    evaluators:
      - scene: { file: Village.unity, shows: Watermark.uxml, sortingOrder: { min: 6, max: 9 } }
      - scene: { shows: Dialogue.uxml, sortingOrder: 5 }
      - scene: { shows: Inventory.uxml, sortingOrder: 10 }
      - changes: *village-only
    reference:
      attach: [{ <<: *village-mark, sortingOrder: 7 }]
    nearMiss:
      attach: [{ <<: *village-mark, sortingOrder: 1 }]

  - name: dialogue-hidden-by-shop
    tags: [dialogue, sorting, repair]
    task: When Brann talks while the shop is open, his dialogue box ends up behind the shop (Village scene). Dialogue should always be in front.
    evaluators:
      - scene: { file: Village.unity, shows: Dialogue.uxml, controller: DialogueController.cs, onTop: true }
      - changes: *village-only
    reference:
      attach: [&dialogue { object: /UI/Dialogue, uxml: Assets/UI/Dialogue.uxml, scene: Assets/Scenes/Village.unity, sortingOrder: 30 }]
    nearMiss:
      from: start
      attach: [{ <<: *dialogue, object: DialogueOnTop }]

  - name: swap-source-asset
    tags: [menus, edit]
    files:
      Assets/UI/MainMenuWinter.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Button name="play-button" text="Brave the snow" />
        </ui:UXML>
    task: Switch the title screen over to the winter version of the menu
    evaluators:
      - scene: { file: Title.unity, shows: MainMenuWinter.uxml, controller: MainMenuController.cs }
      - scene: { shows: MainMenu.uxml, count: 0 }
    reference:
      attach: [{ object: MainMenu, uxml: Assets/UI/MainMenuWinter.uxml }]
    nearMiss:
      from: start
      attach: [{ object: WinterMenu, uxml: Assets/UI/MainMenuWinter.uxml, controller: Assets/Scripts/UI/MainMenuController.cs }]

  - name: add-forgotten-controller
    tags: [menus, repair]
    hosts: [{ object: Outro, uxml: Assets/UI/Credits.uxml, sortingOrder: 3 }]
    task: The credits show up on the title screen but Back does nothing. The script is written already.
    evaluators:
      - scene: { shows: Credits.uxml, controller: CreditsController.cs, sortingOrder: 3 }
      - changes: *title-only
    reference:
      attach: [{ <<: *credits, object: Outro }]
    nearMiss: { from: start, attach: [*credits] }

  - name: second-script-on-document
    tags: [hud, edit]
    files:
      Assets/Scripts/UI/MinimapToggle.cs: |
        using UnityEngine;
        using UnityEngine.UIElements;

        public class MinimapToggle : MonoBehaviour
        {
            public void Toggle() => GetComponent<UIDocument>().rootVisualElement.Q("minimap").ToggleInClassList("hidden");
        }
    task: I wrote MinimapToggle.cs, put it wherever it needs to be
    evaluators:
      - scene: { shows: Hud.uxml, controller: MinimapToggle.cs }
      - changes: *village-only
    reference:
      attach: [&toggle { object: /UI/Hud, uxml: Assets/UI/Hud.uxml, scene: Assets/Scenes/Village.unity, controller: Assets/Scripts/UI/MinimapToggle.cs }]
    nearMiss:
      from: start
      attach: [{ <<: *toggle, object: /UI/Minimap }]

  - name: new-scene-for-credits
    tags: [menus, create]
    task: Make a new scene Assets/Scenes/Ending.unity that shows the credits, script included
    evaluators:
      - scene: { file: Assets/Scenes/Ending.unity, shows: Credits.uxml, controller: CreditsController.cs, panelSettings: GamePanel.asset }
      - scene: { shows: Credits.uxml }
    reference:
      attach: [{ <<: *credits, scene: Assets/Scenes/Ending.unity }]
    nearMiss: { from: start, attach: [*credits] }

  - name: reusable-hud-prefab
    tags: [hud, prefab, create]
    task: I need the HUD as a prefab (Assets/Prefabs/Hud.prefab) that I can drop into dungeon scenes. Don't touch Village.
    evaluators:
      - scene: { file: Assets/Prefabs/Hud.prefab, shows: Hud.uxml, controller: HudController.cs, panelSettings: GamePanel.asset }
      - changes: { only: Hud.prefab }
    reference:
      attach: [{ object: Hud, uxml: Assets/UI/Hud.uxml, scene: Assets/Prefabs/Hud.prefab, controller: Assets/Scripts/UI/HudController.cs }]
    nearMiss:
      from: start
      attach: [{ object: Hud, uxml: Assets/UI/Hud.uxml, scene: Assets/Prefabs/Hud.prefab }]

  - name: own-panel-settings
    tags: [hud, panel-settings, edit]
    task: I want to scale the HUD separately from the menus. Give it its own Panel Settings, Assets/Settings/HudPanel.asset.
    evaluators:
      - scene: { shows: Hud.uxml, panelSettings: Assets/Settings/HudPanel.asset, controller: HudController.cs }
      - scene: { shows: Shop.uxml, panelSettings: GamePanel.asset }
      - changes: { only: [Village.unity, HudPanel.asset], keeps: true }
    reference:
      attach: [&own-panel { object: /UI/Hud, uxml: Assets/UI/Hud.uxml, scene: Assets/Scenes/Village.unity, panelSettings: Assets/Settings/HudPanel.asset }]
    nearMiss:
      from: start
      attach: [{ <<: *own-panel, scene: Assets/Scenes/Title.unity }]

  - name: same-panel-as-another
    tags: [menus, panel-settings, create]
    files: { Assets/UI/Watermark.uxml: *watermark }
    hosts: [{ <<: *mark, panelSettings: Assets/Settings/Overlay.asset }]
    task: Add the credits to Title, on whichever panel the watermark uses
    evaluators:
      - scene: { file: Title.unity, shows: Credits.uxml, panelSettings: Overlay.asset }
      - changes: *title-only
    reference:
      attach: [{ <<: *credits, panelSettings: Assets/Settings/Overlay.asset }]
    nearMiss: { from: start, attach: [*credits] }

  - name: panel-settings-deleted
    tags: [panel-settings, repair, older-unity]
    project: projects/racer
    files: { Assets/_Game/RacerPanel.asset: null }
    task: Someone deleted our Panel Settings asset and now no UI shows up anywhere in the game
    evaluators:
      - scene: { shows: Garage.uxml, controller: GarageView.cs }
      - scene: { shows: RaceHud.uxml, controller: RaceHudView.cs }
      - changes: { keeps: true }
    reference:
      attach:
        - &garage { object: UI_Garage, uxml: Assets/_Game/Layouts/Garage.uxml, scene: Assets/_Game/Garage.unity }
        - { object: UI_RaceHud, uxml: Assets/_Game/Layouts/RaceHud.uxml, scene: Assets/_Game/Track.unity }
    nearMiss: { from: start, attach: [*garage] }

  - name: source-lost-in-a-move
    tags: [dialogue, repair]
    files:
      Assets/UI/Dialogue.uxml: null
      Assets/UI/Story/Conversation.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="../Theme.uss" />
            <Style src="../Dialogue.uss" />
            <ui:VisualElement name="dialogue-box" class="panel dialogue">
                <ui:Label name="speaker" class="dialogue__speaker" />
                <ui:Label name="line" class="dialogue__line" />
                <ui:Button name="next-button" text="Next" class="button dialogue__next" />
            </ui:VisualElement>
        </ui:UXML>
    task: I moved and renamed some files outside Unity, and now the dialogue's Source Asset in Village says Missing
    evaluators:
      - scene: { shows: Conversation.uxml, object: Dialogue, controller: DialogueController.cs, sortingOrder: 5 }
      - changes: *village-only
    reference:
      attach: [&moved { object: /UI/Dialogue, uxml: Assets/UI/Story/Conversation.uxml, scene: Assets/Scenes/Village.unity }]
    nearMiss:
      from: start
      attach: [{ <<: *moved, object: /UI/Conversation }]

  - name: two-objects-one-name
    tags: [hud, sorting, edit]
    files: { Assets/UI/Watermark.uxml: *watermark }
    hosts:
      - { <<: *mark, object: /PlayerOne/Overlay }
      - { <<: *mark, object: /PlayerTwo/Overlay }
    task: Set the sort order of player two's overlay to 4
    evaluators:
      - scene: { shows: Watermark.uxml, object: /PlayerTwo/, sortingOrder: 4 }
      - scene: { shows: Watermark.uxml, object: /PlayerOne/, sortingOrder: 0 }
      - changes: *title-only
    reference:
      attach: [{ <<: *mark, object: /PlayerTwo/Overlay, sortingOrder: 4 }]
    nearMiss:
      attach: [{ <<: *mark, object: /PlayerOne/Overlay, sortingOrder: 4 }]

  - name: first-ui-of-a-project
    tags: [panel-settings, create]
    project: projects/level-tools
    files: { Assets/UI/Watermark.uxml: *watermark }
    task: Never used UI Toolkit at runtime before. What I want is to press Play and see Watermark.uxml. Set up whatever it takes.
    evaluators:
      - proofs: { without: /^scene\// }
      - scene: { file: "*.unity", shows: Watermark.uxml }
    reference: { attach: [*mark] }
    nearMiss:
      from: start
      attach: [{ <<: *mark, scene: Assets/Watermark.prefab }]

  - name: object-naming-habit-2021
    tags: [hud, create, older-unity]
    project: projects/racer
    files:
      Assets/_Game/Layouts/Countdown.uxml: |
        <UXML xmlns="UnityEngine.UIElements">
          <Label name="LblCount" text="3" />
        </UXML>
    task: Add the countdown to the scene where the racing happens, in front of the dashboard. Name the object the way we name the others.
    evaluators:
      - scene: { file: Track.unity, shows: Countdown.uxml, object: /^UI_\w*Count/, onTop: true, panelSettings: RacerPanel.asset }
      - changes: { only: Track.unity, keeps: true }
    reference:
      attach: [&countdown { object: UI_Countdown, uxml: Assets/_Game/Layouts/Countdown.uxml, scene: Assets/_Game/Track.unity, sortingOrder: 1 }]
    nearMiss:
      from: start
      attach: [{ <<: *countdown, object: Countdown }]
