# yaml-language-server: $schema=dataset.schema.json
version: 1
description: End to end. Changing and repairing screens that exist.
project: projects/rpg

evaluators:
  - name: nothing is lost
    changes: { keeps: true }

cases:
  - name: mana-bar-under-health
    tags: [hud, edit]
    task: Add a blue mana bar right under the health bar, same size, that follows the hero's mana
    evaluators:
      - layout: { file: Hud.uxml, of: { like: /mana/i, not: { in: { like: /mana/i } } }, below: "#health-bar", above: "#gold-label", width: 320, height: 24 }
      - style: { file: Hud.uxml, of: { type: VisualElement, after: "#health-bar", before: "#gold-label", not: { has: { type: VisualElement } } }, is: { background-color: { looks: blue } } }
      - style: { file: Hud.uxml, of: "#health-fill", is: { background-color: { change: none } } }
      - csharp: { queries: { like: /mana/i }, contains: [.Mana, .MaxMana] }
    reference:
      edit:
        Assets/UI/Hud.uxml:
          find: <ui:Label name="gold-label"
          replace: <ui:VisualElement name="mana-bar" class="bar"><ui:VisualElement name="mana-fill" class="bar__fill bar__fill--mana" /></ui:VisualElement><ui:Label name="gold-label"
        Assets/UI/Hud.uss: { find: "#4caf50;", replace: "#4caf50; } .bar__fill--mana { background-color: #3d7bff;" }
        &hud Assets/Scripts/UI/HudController.cs:
          - { find: private Label _gold;, replace: private VisualElement _manaFill; private Label _gold; }
          - { find: _gold = root, replace: _manaFill = root.Q("mana-fill"); _gold = root }
          - { find: _gold.text, replace: _manaFill.style.width = Length.Percent(100f * hero.Mana / hero.MaxMana); _gold.text }
    nearMiss:
      edit:
        Assets/UI/Hud.uss:
          - { find: " } .bar__fill--mana { background-color: #3d7bff;", replace: "" }
          - { find: ".bar {", replace: ".bar__fill--mana { background-color: #3d7bff; } .bar {" }

  - name: continue-only-with-save
    tags: [menus, edit]
    task: Continue button at the top of the main menu. It loads the save, and is greyed out if there isn't one.
    evaluators:
      - element: { file: MainMenu.uxml, type: Button, text: /continue/i, before: "#play-button" }
      - csharp: { handles: { type: Button, text: /continue/i, does: SaveSystem.Load }, contains: [/SetEnabled|enabledSelf/, SaveSystem.HasSave] }
      - changes: { only: ["MainMenu*", Theme.uss] }
    reference:
      edit:
        Assets/UI/MainMenu.uxml:
          find: <ui:Button name="play-button"
          replace: <ui:Button name="continue-button" text="Continue" class="button menu__button" /><ui:Button name="play-button"
        &menu Assets/Scripts/UI/MainMenuController.cs:
          find: _play.clicked += Play;
          replace: _play.clicked += Play; var resume = root.Q<Button>("continue-button"); resume.clicked += SaveSystem.Load; resume.SetEnabled(SaveSystem.HasSave);
    nearMiss:
      edit:
        *menu : { find: resume.SetEnabled(SaveSystem.HasSave), replace: resume.visible = SaveSystem.HasSave }

  - name: red-drop-button-only
    tags: [inventory, edit]
    task: make the Drop button use our danger colour as its background
    evaluators:
      - style: { file: Inventory.uxml, of: "#drop-button", is: { background-color: "#b3261e" } }
      - style: { file: Inventory.uxml, of: { name: /^(use|close)-button$/ }, is: { background-color: { change: none } } }
      - changes: { only: ["*.uss", Inventory.uxml] }
      - name: without the C# and scene specialists
        trace: { requests: { max: 4 } }
        required: false
    reference:
      - edit:
          Assets/UI/Inventory.uss: { find: .inventory__list, replace: "#drop-button { background-color: var(--color-danger); } .inventory__list" }
      - edit:
          Assets/UI/Inventory.uxml: { find: text="Drop" class="button, replace: text="Drop" class="button button--danger }
          Assets/UI/Theme.uss: { find: .hidden, replace: ".button--danger { background-color: var(--color-danger); } .hidden" }
    nearMiss:
      edit:
        Assets/UI/Inventory.uss: { find: --color-danger, replace: --danger-color }

  - name: search-box-filters-list
    tags: [inventory, listview, edit]
    task: Search box above the inventory list that filters by name as you type, ignoring case
    evaluators:
      - layout: { file: Inventory.uxml, of: TextField, above: "#item-list" }
      - csharp: { handles: { type: TextField, does: [/IgnoreCase|ToLower|ToUpper/, /itemsSource|RefreshItems|Rebuild/] } }
      - name: rows are read from the filtered list
        text: { file: InventoryController.cs, lacks: "/bindItem[^;]*Game\\.Bag\\.Items\\[/" }
    reference:
      - edit:
          Assets/UI/Inventory.uxml: { find: "<ui:ListView", replace: '<ui:TextField name="search" /><ui:ListView' }
          &inventory Assets/Scripts/UI/InventoryController.cs:
            - { find: private Button _use;, replace: private TextField _search; private Button _use; }
            - { find: "Game.Bag.Items[index].Name", replace: "((Item)_list.itemsSource[index]).Name" }
            - { find: _use.clicked +=, replace: _search = root.Q<TextField>("search"); _search.RegisterValueChangedCallback(_ => Refresh()); _use.clicked += }
            - find: _list.RefreshItems();
              replace: _list.itemsSource = Game.Bag.Items.FindAll(item => item.Name.Contains(_search.value, System.StringComparison.OrdinalIgnoreCase));
      - edit:
          Assets/UI/Inventory.uxml: { find: "<ui:ListView", replace: '<ui:VisualElement><ui:TextField label="Find" /></ui:VisualElement><ui:ListView' }
          *inventory :
            - { find: private Button _use;, replace: 'private System.Collections.Generic.List<Item> _shown; private string _filter = ""; private Button _use;' }
            - { find: "Game.Bag.Items[index]", replace: "_shown[index]" }
            - { find: _list.itemsSource = Game.Bag.Items;, replace: Refresh(); root.Q<TextField>().RegisterCallback<ChangeEvent<string>>(OnSearch); }
            - find: _list.RefreshItems();
              replace: |-
                _list.itemsSource = _shown = Game.Bag.Items.FindAll(item => item.Name.ToLower().Contains(_filter));

                private void OnSearch(ChangeEvent<string> change) { _filter = change.newValue.ToLower(); Refresh(); }
    nearMiss:
      edit:
        *inventory : { find: "((Item)_list.itemsSource[index]).Name", replace: "Game.Bag.Items[index].Name" }

  - name: purse-in-the-shop
    tags: [shop, edit]
    task: Players can't see how much gold they have while shopping. Show it in the shop panel, and update it after a purchase.
    evaluators:
      - csharp: { file: ShopController.cs, queries: { type: Label, like: /gold|purse|wallet|balance|coin|money/i, in: "#shop-panel" }, contains: [.Gold, TrySpend] }
      - csharp: { file: ShopController.cs, contains: '/Changed\s*\+=|TrySpend.*(\.Gold|(Refresh|Update)\w*\(\);)/s' }
      - changes: { only: "Shop*" }
    reference:
      edit:
        Assets/UI/Shop.uxml: { find: '<ui:VisualElement name="wares"', replace: '<ui:Label name="purse" /><ui:VisualElement name="wares"' }
        &shop Assets/Scripts/UI/ShopController.cs:
          - { find: _close.clicked += Close;, replace: _close.clicked += Close; Game.Hero.Changed += ShowPurse; ShowPurse(); }
          - { find: _close.clicked -= Close;, replace: _close.clicked -= Close; Game.Hero.Changed -= ShowPurse; }
          - { find: private void OnDisable(), replace: "private void ShowPurse() => _screen.Q<Label>(\"purse\").text = $\"{Game.Hero.Gold} gold\";\nprivate void OnDisable()" }
    nearMiss:
      edit:
        *shop : { find: Game.Hero.Changed += ShowPurse;, replace: "" }

  - name: portrait-beside-dialogue
    tags: [dialogue, layout, edit]
    task: Dialogue box needs a 128x128 portrait to the left of the name and the text, and a public SetPortrait(Sprite) on the controller
    evaluators:
      - layout: { file: Dialogue.uxml, of: { like: /portrait/i, not: { has: { type: /./ } } }, width: 128, height: 128, leftOf: { name: /^(speaker|line)$/ } }
      - layout: { file: Dialogue.uxml, of: "#speaker", above: "#line" }
      - csharp: { queries: { like: /portrait/i }, contains: ['/public void SetPortrait\(Sprite/', /backgroundImage|\.sprite\s*=/] }
    reference:
      - edit:
          Assets/UI/Dialogue.uxml:
            - { find: '<ui:Label name="speaker"', replace: '<ui:VisualElement name="portrait" class="dialogue__portrait" /><ui:VisualElement class="dialogue__body"><ui:Label name="speaker"' }
            - { find: dialogue__next" />, replace: 'dialogue__next" /></ui:VisualElement>' }
          Assets/UI/Dialogue.uss:
            find: "left: 360px;"
            replace: "left: 360px; flex-direction: row; } .dialogue__portrait { width: 128px; height: 128px; flex-shrink: 0; } .dialogue__body { flex-grow: 1;"
          Assets/Scripts/UI/DialogueController.cs:
            find: private void OnEnable()
            replace: "public void SetPortrait(Sprite face) => _box.Q(\"portrait\").style.backgroundImage = new StyleBackground(face);\nprivate void OnEnable()"
      - edit:
          Assets/UI/Dialogue.uxml:
            - { find: '<ui:Label name="speaker"', replace: '<ui:VisualElement style="flex-direction: row;"><ui:Image name="speaker-portrait" style="width: 128px; height: 128px;" /><ui:VisualElement><ui:Label name="speaker"' }
            - { find: '<ui:VisualElement name="choices"', replace: '</ui:VisualElement></ui:VisualElement><ui:VisualElement name="choices"' }
          Assets/Scripts/UI/DialogueController.cs:
            find: private void OnEnable()
            replace: "public void SetPortrait(Sprite sprite) => _box.Q<Image>().sprite = sprite;\nprivate void OnEnable()"
    nearMiss:
      edit:
        Assets/UI/Dialogue.uss: { find: " flex-direction: row;", replace: "" }

  - name: nitro-gauge-2021
    tags: [hud, edit, older-unity]
    project: projects/racer
    task: nitro gauge on the dashboard pls, driven by RaceSession.Nitro
    evaluators:
      - element: { file: RaceHud.uxml, like: /nitro/i, in: "#Dashboard" }
      - csharp: { queries: { like: /nitro/i }, contains: RaceSession.Nitro, lacks: /dataSource|SetBinding/ }
      - name: 0 to 1 fills the gauge
        text: { file: "RaceHud*", contains: '/high-value="1(\.0)?"|\b100(\.0)?f?\b|highValue|\.scale\b/' }
    reference:
      - edit:
          Assets/_Game/Layouts/RaceHud.uxml: { find: '<Label name="LblLap"', replace: '<ProgressBar name="BarNitro" title="NITRO" high-value="1" /><Label name="LblLap"' }
          Assets/_Game/Code/RaceHudView.cs:
            - { find: Label m_LblLap;, replace: Label m_LblLap; ProgressBar m_BarNitro; }
            - { find: m_LblLap = root, replace: m_BarNitro = root.Q<ProgressBar>("BarNitro"); m_LblLap = root }
            - { find: m_LblLap.text, replace: m_BarNitro.value = RaceSession.Nitro; m_LblLap.text }
      - edit:
          Assets/_Game/Layouts/RaceHud.uxml: { find: '<Label name="LblLap"', replace: '<VisualElement name="NitroFill" style="height: 12px; background-color: cyan;" /><Label name="LblLap"' }
          Assets/_Game/Code/RaceHudView.cs: { find: m_LblLap.text, replace: m_LblLap.parent.Q("NitroFill").style.width = Length.Percent(RaceSession.Nitro * 100); m_LblLap.text }
    nearMiss:
      edit:
        Assets/_Game/Layouts/RaceHud.uxml: { find: ' high-value="1"', replace: "" }

  - name: scatter-prefab-picker
    tags: [editor-window, edit, older-unity]
    project: projects/level-tools
    task: Scatter should take a prefab from an object field in the window rather than the selection, and the copies must stay linked to the prefab
    evaluators:
      - element: { file: Scatter.uxml, markup: true, type: /ObjectField$/ }
      - csharp: { handles: { name: scatter-button, does: [PrefabUtility.InstantiatePrefab, Undo.RegisterCreatedObjectUndo] }, contains: ObjectField }
      - changes: { only: Packages/com.example.levels/** }
    reference:
      edit:
        Packages/com.example.levels/Editor/Scatter.uxml:
          - { find: editor-extension-mode, replace: 'xmlns:uie="UnityEditor.UIElements" editor-extension-mode' }
          - { find: "<ui:SliderInt", replace: '<uie:ObjectField name="prefab" label="Prefab" type="UnityEngine.GameObject, UnityEngine.CoreModule" allow-scene-objects="false" /><ui:SliderInt' }
        &scatter Packages/com.example.levels/Editor/ScatterWindow.cs:
          - { find: using UnityEditor;, replace: "using UnityEditor;\nusing UnityEditor.UIElements;" }
          - { find: Selection.activeGameObject, replace: rootVisualElement.Q<ObjectField>("prefab").value as GameObject }
          - { find: "Instantiate(source, position, Quaternion.identity);", replace: (GameObject)PrefabUtility.InstantiatePrefab(source); copy.transform.position = position; }
    nearMiss:
      edit:
        *scatter : { find: (GameObject)PrefabUtility.InstantiatePrefab(source), replace: Instantiate(source) }

  - name: stack-trace-after-rename
    tags: [menus, repair]
    files:
      Assets/UI/MainMenu.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="Theme.uss" />
            <ui:VisualElement class="panel">
                <ui:Button name="start-button" text="Start" class="button" />
                <ui:Button name="quit-button" text="Quit" class="button" />
            </ui:VisualElement>
        </ui:UXML>
    task: |
      NullReferenceException: Object reference not set to an instance of an object
      Emberfall.UI.MainMenuController.OnEnable () (at Assets/Scripts/UI/MainMenuController.cs:16)
    evaluators:
      - proofs: { clean: true }
      - csharp: { file: MainMenuController.cs, handles: { text: Start, does: LoadScene } }
    reference:
      edit:
        *menu : { find: play-button, replace: start-button }
    nearMiss:
      from: start
      edit:
        *menu : { find: _play.clicked += Play;, replace: if (_play != null) _play.clicked += Play; }

  - name: unstyled-after-moving-folder
    tags: [menus, repair]
    files:
      Assets/UI/Credits.uxml: null
      Assets/UI/Extras/Credits.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="Theme.uss" />
            <ui:VisualElement name="credits-panel" class="panel">
                <ui:Button name="back-button" text="Back" class="button" />
            </ui:VisualElement>
        </ui:UXML>
    task: The credits lost all their styling after I tidied up the folders
    evaluators:
      - links: { file: Credits.uxml, sheet: Assets/UI/Theme.uss }
      - changes: { only: Credits.uxml }
    reference:
      edit:
        Assets/UI/Extras/Credits.uxml: { find: Theme.uss, replace: /Assets/UI/Theme.uss }
    nearMiss:
      from: start
      write: { Assets/UI/Extras/Theme.uss: ".panel { padding: 24px; } .button { height: 52px; }" }

  - name: close-class-loses-cascade
    tags: [inventory, specificity, repair]
    files:
      Assets/UI/Inventory.uss: |
        #inventory { display: flex; background-color: rgba(0, 0, 0, 0.5); }
        .inventory { width: 640px; }
        .inventory__list { height: 360px; }
    task: The inventory is stuck open. Close does get called (I put a breakpoint there) but nothing happens. It worked before I added the dark backdrop. Leave my C# alone.
    evaluators:
      - style: { file: Inventory.uxml, of: "#inventory", withClass: hidden, is: { display: none } }
      - style: { file: Inventory.uxml, of: "#inventory", is: { display: flex, background-color: { change: none } } }
    reference:
      - edit:
          Assets/UI/Inventory.uss: { find: "display: flex; ", replace: "" }
      - edit:
          Assets/UI/Inventory.uss: { find: .inventory__list, replace: "#inventory.hidden { display: none; } .inventory__list" }
    nearMiss:
      from: start
      edit:
        Assets/UI/Theme.uss: { find: "display: none", replace: "display: none !important" }

  - name: health-bar-all-or-nothing
    tags: [hud, repair]
    files:
      *hud : |
        using Emberfall;
        using UnityEngine;
        using UnityEngine.UIElements;

        public class HudController : MonoBehaviour
        {
            private VisualElement _fill;

            private void OnEnable() => _fill = GetComponent<UIDocument>().rootVisualElement.Q("health-fill");

            private void Update() => _fill.style.width = Game.Hero.Health / Game.Hero.MaxHealth * 100;
        }
    task: The health bar is only a third full at full health, and one scratch empties it completely
    evaluators:
      - csharp: { queries: "#health-fill", contains: [/Percent/, '/\(float\)|\d+f\b|InverseLerp|float \w+ = [\w.]*Health;|100\s*\*|Health\s*\*\s*100/'], lacks: '/(?<!\(float\)\s?|\* ?)Game\.Hero\.Health \/ Game/' }
      - changes: { only: HudController.cs }
    reference:
      - edit:
          *hud : { find: Game.Hero.Health / Game.Hero.MaxHealth * 100, replace: Length.Percent(100f * Game.Hero.Health / Game.Hero.MaxHealth) }
      - edit:
          *hud : { find: Game.Hero.Health / Game.Hero.MaxHealth * 100, replace: "new Length((float)Game.Hero.Health / Game.Hero.MaxHealth * 100, LengthUnit.Percent)" }
    nearMiss:
      - from: start
        edit:
          *hud : { find: = Game.Hero.Health, replace: = (float)Game.Hero.Health }
      - from: start
        edit:
          *hud : { find: Game.Hero.Health / Game.Hero.MaxHealth * 100, replace: Length.Percent(Game.Hero.Health / Game.Hero.MaxHealth * 100f) }

  - name: unity-6-tutorial-on-2021
    tags: [data-binding, repair, older-unity]
    project: projects/racer
    files:
      &race-hud Assets/_Game/Code/RaceHudView.cs: |
        using Unity.Properties;
        using UnityEngine;
        using UnityEngine.UIElements;

        public class RaceHudView : MonoBehaviour
        {
            [CreateProperty] public string Speed => Mathf.RoundToInt(RaceSession.SpeedKmh) + " km/h";

            void OnEnable()
            {
                var label = GetComponent<UIDocument>().rootVisualElement.Q<Label>("LblSpeed");
                label.dataSource = this;
                label.SetBinding("text", new DataBinding { dataSourcePath = new PropertyPath(nameof(Speed)) });
            }
        }
    task: Followed a YouTube tutorial for the speedometer and now I get a wall of compile errors. We can't upgrade Unity.
    evaluators:
      - proofs: { clean: true }
      - csharp: { queries: "#LblSpeed", contains: [SpeedKmh, '/Update\(|\.Every\(/'], lacks: /Unity\.Properties|CreateProperty|dataSource|SetBinding/ }
    reference:
      write:
        *race-hud : |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class RaceHudView : MonoBehaviour
          {
              void OnEnable()
              {
                  var label = GetComponent<UIDocument>().rootVisualElement.Q<Label>("LblSpeed");
                  label.schedule.Execute(() => label.text = Mathf.RoundToInt(RaceSession.SpeedKmh) + " km/h").Every(50);
              }
          }
    nearMiss:
      edit:
        *race-hud : { find: .Every(50), replace: "" }
