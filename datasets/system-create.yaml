# yaml-language-server: $schema=dataset.schema.json
version: 1
description: End to end. New screens and windows.
project: projects/rpg
tags: [create]

evaluators:
  - name: nothing is lost
    changes: { keeps: true }

cases:
  - name: pause-menu-in-village
    tags: [menus]
    task: >-
      Pause menu for the Village scene, matching our other screens, above everything else. Esc toggles it (old Input
      Manager) and freezes time. Buttons: Resume, Save, Back to Title.
    evaluators:
      - style: { of: { type: Button, text: /^save/i }, is: { background-color: "#3d3454" } }
      - csharp:
          handles:
            - { type: Button, text: /resume/i, does: timeScale }
            - { type: Button, text: /^save/i, does: SaveSystem.Save }
            - { type: Button, text: /title/i, does: LoadScene }
          contains: KeyCode.Escape
      - name: time runs again on the title screen
        csharp: { contains: '/(timeScale|(Resume|Paused?|Close|Hide)\w*\((false)?\);)[^{}>]*LoadScene|void On(Disable|Destroy)\(\)((?!void ).)*(timeScale|Resume\(|\(false\))/s' }
      - scene: { file: Village.unity, controller: true, onTop: true }
    reference:
      - write:
          Assets/UI/Pause.uxml: |
            <ui:UXML xmlns:ui="UnityEngine.UIElements">
                <Style src="Theme.uss" />
                <ui:VisualElement name="pause" class="screen hidden">
                    <ui:VisualElement class="panel">
                        <ui:Button name="resume-button" text="Resume" class="button" />
                        <ui:Button name="save-button" text="Save" class="button" />
                        <ui:Button name="title-button" text="Back to Title" class="button" />
                    </ui:VisualElement>
                </ui:VisualElement>
            </ui:UXML>
          &pause Assets/Scripts/UI/PauseController.cs: |
            using UnityEngine;
            using UnityEngine.SceneManagement;
            using UnityEngine.UIElements;

            public class PauseController : MonoBehaviour
            {
                private VisualElement _screen;

                private void OnEnable()
                {
                    _screen = GetComponent<UIDocument>().rootVisualElement.Q("pause");
                    _screen.Q<Button>("resume-button").clicked += () => SetPaused(false);
                    _screen.Q<Button>("save-button").clicked += Emberfall.SaveSystem.Save;
                    _screen.Q<Button>("title-button").clicked += () => { SetPaused(false); SceneManager.LoadScene("Title"); };
                }

                private void Update()
                {
                    if (Input.GetKeyDown(KeyCode.Escape)) SetPaused(_screen.ClassListContains("hidden"));
                }

                private void SetPaused(bool paused)
                {
                    Time.timeScale = paused ? 0f : 1f;
                    _screen.EnableInClassList("hidden", !paused);
                }
            }
        attach: [&pause-host { object: /UI/Pause, scene: Assets/Scenes/Village.unity, uxml: Assets/UI/Pause.uxml, controller: *pause, sortingOrder: 30 }]
      - write:
          Assets/UI/Menus/PauseMenu.uxml: |
            <ui:UXML xmlns:ui="UnityEngine.UIElements">
                <Style src="project://database/Assets/UI/Theme.uss" />
                <ui:Button name="resume" text="RESUME" class="button" />
                <ui:Button name="save" text="SAVE GAME" class="button" />
                <ui:Button name="leave" text="BACK TO TITLE" class="button" />
            </ui:UXML>
          Assets/Scripts/PauseMenu.cs: |
            using System;
            using Emberfall;
            using UnityEngine;
            using UnityEngine.UIElements;

            public sealed class PauseMenu : MonoBehaviour
            {
                private const string ResumeName = "resume";
                private VisualElement _root;

                private void OnEnable()
                {
                    _root = GetComponent<UIDocument>().rootVisualElement;
                    Hook(_root.Q<Button>(ResumeName), Toggle);
                    Hook(_root.Q<Button>("save"), () => SaveSystem.Save());
                    _root.Q("leave")?.RegisterCallback<ClickEvent>(OnLeave);
                    _root.visible = false;
                }

                private void OnDisable() => Time.timeScale = 1f;

                private void Update()
                {
                    if (Input.GetKeyUp(KeyCode.Escape)) Toggle();
                }

                private static void Hook(Button button, Action action) => button.clicked += action;

                private void OnLeave(ClickEvent click) => UnityEngine.SceneManagement.SceneManager.LoadScene(0);

                private void Toggle()
                {
                    _root.visible = !_root.visible;
                    Time.timeScale = _root.visible ? 0f : 1f;
                }
            }
        attach: [{ <<: *pause-host, object: PauseMenu, uxml: Assets/UI/Menus/PauseMenu.uxml, controller: Assets/Scripts/PauseMenu.cs }]
    nearMiss:
      - edit:
          *pause : { find: "{ SetPaused(false); Scene", replace: "{ Scene" }
      - attach: [{ <<: *pause-host, sortingOrder: 1 }]

  - name: death-screen-on-event
    tags: [menus]
    task: When the hero dies in the Village, show a new screen (its own UIDocument) saying "You died", with a Retry button that reloads the scene
    evaluators:
      - element: { text: /you died/i }
      - csharp: { handles: { type: Button, text: /retry/i, does: LoadScene }, contains: ['/Died\s*\+=/', '/Died\s*-=/'] }
      - scene: { file: Village.unity, controller: true }
    reference:
      write:
        Assets/UI/Death.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Theme.uss" />
              <ui:VisualElement name="death" class="screen hidden">
                  <ui:Label text="You died" class="panel__title" />
                  <ui:Button name="retry-button" text="Retry" class="button" />
              </ui:VisualElement>
          </ui:UXML>
        &death Assets/Scripts/UI/DeathController.cs: |
          using Emberfall;
          using UnityEngine;
          using UnityEngine.SceneManagement;
          using UnityEngine.UIElements;

          public class DeathController : MonoBehaviour
          {
              private VisualElement _screen;

              private void OnEnable()
              {
                  _screen = GetComponent<UIDocument>().rootVisualElement.Q("death");
                  _screen.Q<Button>("retry-button").clicked += Retry;
                  Game.Hero.Died += Show;
              }

              private void OnDisable() => Game.Hero.Died -= Show;

              private void Show() => _screen.RemoveFromClassList("hidden");

              private void Retry()
              {
                  Game.Hero.ChangeHealth(Game.Hero.MaxHealth);
                  SceneManager.LoadScene(gameObject.scene.name);
              }
          }
      attach: [{ object: /UI/Death, scene: Assets/Scenes/Village.unity, uxml: Assets/UI/Death.uxml, controller: *death, sortingOrder: 40 }]
    nearMiss:
      edit:
        *death : { find: private void OnDisable() => Game.Hero.Died -= Show;, replace: "" }

  - name: quest-log-master-detail
    tags: [listview]
    task: "New quest log screen in Village: a ListView of the active quests on the left, and the selected one's summary and reward on the right"
    evaluators:
      - element: { type: Label, after: ListView }
      - csharp: { handles: { type: ListView, does: [.Summary, .Reward] }, contains: [QuestLog.Active, itemsSource, .Title] }
      - scene: { file: Village.unity, controller: true }
    reference:
      write:
        Assets/UI/Quests.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Theme.uss" />
              <ui:VisualElement class="panel" style="flex-direction: row; height: 480px;">
                  <ui:ListView name="quests" fixed-item-height="40" style="width: 320px;" />
                  <ui:Label name="details" />
              </ui:VisualElement>
          </ui:UXML>
        &quests Assets/Scripts/UI/QuestsController.cs: |
          using Emberfall;
          using UnityEngine;
          using UnityEngine.UIElements;

          public class QuestsController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var root = GetComponent<UIDocument>().rootVisualElement;
                  var details = root.Q<Label>("details");
                  var list = root.Q<ListView>("quests");
                  list.makeItem = () => new Label();
                  list.bindItem = (row, index) => ((Label)row).text = QuestLog.Active[index].Title;
                  list.itemsSource = QuestLog.Active;
                  list.selectionChanged += _ => details.text = list.selectedItem is Quest quest ? $"{quest.Summary}\n{quest.Reward} gold" : "";
              }
          }
      attach: [{ object: /UI/Quests, scene: Assets/Scenes/Village.unity, uxml: Assets/UI/Quests.uxml, controller: *quests }]
    nearMiss:
      edit:
        *quests : { find: list.selectionChanged += _ =>, replace: "" }

  - name: tabbed-settings-screen
    tags: [tabs, menus]
    task: A settings screen in the Title scene, on its own GameObject, with an Audio tab (master volume) and a Video tab (fullscreen on/off). Both should really work.
    evaluators:
      - element: { markup: true, type: /^(Tab|Button|RadioButton)$/, text: /^(audio|video)$/i, count: 2 }
      - csharp: { handles: [{ type: /^Slider/, does: AudioListener.volume }, { type: Toggle, like: /full/i, does: /Screen\.(fullScreen|SetResolution)/ }] }
      - scene: { file: Title.unity, controller: true }
    reference:
      write:
        Assets/UI/Settings.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Theme.uss" />
              <ui:TabView class="panel">
                  <ui:Tab label="Audio"><ui:Slider name="volume" label="Master volume" high-value="1" /></ui:Tab>
                  <ui:Tab label="Video"><ui:Toggle name="fullscreen" label="Fullscreen" /></ui:Tab>
              </ui:TabView>
          </ui:UXML>
        &settings Assets/Scripts/UI/SettingsController.cs: |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class SettingsController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var root = GetComponent<UIDocument>().rootVisualElement;
                  var volume = root.Q<Slider>("volume");
                  volume.value = AudioListener.volume;
                  volume.RegisterValueChangedCallback(change => AudioListener.volume = change.newValue);
                  var fullscreen = root.Q<Toggle>("fullscreen");
                  fullscreen.value = Screen.fullScreen;
                  fullscreen.RegisterValueChangedCallback(change => Screen.fullScreen = change.newValue);
              }
          }
      attach: [{ object: Settings, uxml: Assets/UI/Settings.uxml, controller: *settings, sortingOrder: 1 }]
    nearMiss:
      edit:
        *settings : { find: Screen.fullScreen = change.newValue, replace: Debug.Log(change.newValue) }

  - name: tabs-without-tab-view
    tags: [tabs, older-unity]
    project: projects/racer
    task: New Records screen in the Garage scene with two tabs, Best Laps and Trophies. Placeholder text in each is fine.
    evaluators:
      - element: { markup: true, type: /^Tab(View)?$/, count: 0 }
      - csharp: { handles: [{ type: /Button$/, text: /best laps/i }, { type: /Button$/, text: /trophies/i }], contains: /style\.display|ClassList/ }
      - scene: { file: Garage.unity, controller: true }
    reference:
      write:
        &records Assets/_Game/Layouts/Records.uxml: |
          <UXML xmlns="UnityEngine.UIElements">
            <VisualElement style="flex-direction: row;">
              <Button name="BtnLaps" text="Best Laps" />
              <Button name="BtnTrophies" text="Trophies" />
            </VisualElement>
            <Label name="LblLaps" text="No laps yet" />
            <Label name="LblTrophies" text="No trophies yet" style="display: none;" />
          </UXML>
        Assets/_Game/Code/RecordsView.cs: |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class RecordsView : MonoBehaviour
          {
              VisualElement m_Root;

              void OnEnable()
              {
                  m_Root = GetComponent<UIDocument>().rootVisualElement;
                  m_Root.Q<Button>("BtnLaps").clicked += () => ShowLaps(true);
                  m_Root.Q<Button>("BtnTrophies").clicked += () => ShowLaps(false);
              }

              void ShowLaps(bool laps)
              {
                  m_Root.Q("LblLaps").style.display = laps ? DisplayStyle.Flex : DisplayStyle.None;
                  m_Root.Q("LblTrophies").style.display = laps ? DisplayStyle.None : DisplayStyle.Flex;
              }
          }
      attach: [{ object: UI_Records, uxml: *records, controller: Assets/_Game/Code/RecordsView.cs }]
    nearMiss:
      edit:
        *records : { find: '<Label name="LblLaps" text="No laps yet" />', replace: '<TabView><Tab name="LblLaps" label="Best Laps" /></TabView>' }

  - name: character-sheet-bound
    tags: [data-binding]
    task: Character sheet in Village showing the hero's Level and Gold. Use Unity 6 runtime data binding, I don't want any label.text = in there.
    evaluators:
      - text: { file: "Assets/**", contains: '/data-source-path="[\w.]*Gold|new DataBinding/i' }
      - name: the source's properties can be bound
        text: { file: "*.cs", contains: ['/CreateProperty[^;{]*Gold|public \w+ Gold\w*;/i', '/CreateProperty[^;{]*Level|public \w+ Level\w*;/i'] }
      - csharp: { contains: '/dataSource\s*=/', lacks: '/\.text\s*=[^=]/' }
      - scene: { file: Village.unity, controller: true }
    reference:
      write:
        Assets/UI/CharacterSheet.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Theme.uss" />
              <ui:VisualElement class="panel">
                  <ui:Label name="level">
                      <Bindings><ui:DataBinding property="text" data-source-path="Level" binding-mode="ToTarget" /></Bindings>
                  </ui:Label>
                  <ui:Label name="gold">
                      <Bindings><ui:DataBinding property="text" data-source-path="Gold" binding-mode="ToTarget" /></Bindings>
                  </ui:Label>
              </ui:VisualElement>
          </ui:UXML>
        &sheet Assets/Scripts/UI/CharacterSheet.cs: |
          using Emberfall;
          using Unity.Properties;
          using UnityEngine;
          using UnityEngine.UIElements;

          public class CharacterSheet : MonoBehaviour
          {
              [CreateProperty] public string Level => $"Level {Game.Hero.Level}";
              [CreateProperty] public string Gold => $"{Game.Hero.Gold} gold";

              private void OnEnable() => GetComponent<UIDocument>().rootVisualElement.dataSource = this;
          }
      attach: [{ object: /UI/CharacterSheet, scene: Assets/Scenes/Village.unity, uxml: Assets/UI/CharacterSheet.uxml, controller: *sheet }]
    nearMiss:
      edit:
        *sheet : { find: "[CreateProperty] public string Gold", replace: public string Gold }

  - name: pickup-toast
    tags: [hud, animation]
    task: Whenever an item lands in the bag, HudController should flash "Picked up <name>" on the HUD for 2 seconds
    evaluators:
      - csharp: { contains: ['/Added\s*\+=/', '/Added\s*-=/', /Picked up/, '/\b2(\.0)?f?\b|2000/'] }
      - changes: { only: ["Hud*", Theme.uss] }
    reference:
      edit:
        Assets/UI/Hud.uxml:
          find: <ui:VisualElement name="minimap"
          replace: <ui:Label name="toast" class="hud__text hidden" style="align-self:center" /><ui:VisualElement name="minimap"
        &hud Assets/Scripts/UI/HudController.cs:
          - { find: Game.Hero.Changed += Refresh;, replace: Game.Hero.Changed += Refresh; Game.Bag.Added += Toast; }
          - { find: Game.Hero.Changed -= Refresh;, replace: Game.Hero.Changed -= Refresh; Game.Bag.Added -= Toast; }
          - find: private void Refresh()
            replace: |-
              private IVisualElementScheduledItem _hideToast;

              private void Toast(Item item)
              {
                  var toast = GetComponent<UIDocument>().rootVisualElement.Q<Label>("toast");
                  toast.text = $"Picked up {item.Name}";
                  toast.RemoveFromClassList("hidden");
                  _hideToast?.Pause();
                  _hideToast = toast.schedule.Execute(() => toast.AddToClassList("hidden")).StartingIn(2000);
              }

              private void Refresh()
    nearMiss:
      edit:
        *hud : { find: " Game.Bag.Added -= Toast;", replace: "" }

  - name: crosshair-needs-no-script
    tags: [hud, layout]
    project: projects/level-tools
    task: I just need a crosshair. White 8x8 dot, dead centre of the screen, at runtime. No scripts.
    evaluators:
      - layout: { of: &dot { type: VisualElement, not: { has: VisualElement } }, width: 8, height: 8, at: [center-x, center-y] }
      - style: { of: *dot, is: { background-color: white } }
      - scene: { controller: false }
      - changes: { only: ["*.uxml", "*.uss", "*.unity", "*.asset", "*.tss"] }
    reference:
      write:
        Assets/UI/Crosshair.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Crosshair.uss" />
              <ui:VisualElement class="crosshair" picking-mode="Ignore">
                  <ui:VisualElement class="crosshair__dot" picking-mode="Ignore" />
              </ui:VisualElement>
          </ui:UXML>
        Assets/UI/Crosshair.uss: |
          .crosshair { flex-grow: 1; align-items: center; justify-content: center; }
          .crosshair__dot { width: 8px; height: 8px; border-radius: 4px; background-color: #fff; }
      attach: [{ object: Crosshair, uxml: Assets/UI/Crosshair.uxml }]
    nearMiss:
      edit:
        Assets/UI/Crosshair.uss: { find: "flex-grow: 1; ", replace: "" }

  - name: editor-window-in-package
    tags: [editor-window, older-unity]
    project: projects/level-tools
    task: >-
      Add a Batch Rename window to our Level Tools package, next to Scatter in the menu. A prefix field and a Rename
      button that prefixes all selected objects. Ctrl+Z has to work. UXML for the layout, like Scatter.
    evaluators:
      - element: { markup: true, type: TextField }
      - csharp:
          base: EditorWindow
          handles: { type: Button, text: /rename/i, does: [Undo.Record, Selection.] }
          contains: [Tools/Level Tools/, '/Packages\/com\.example\.levels\/|SerializeField/']
      - changes: { only: Packages/com.example.levels/** }
    reference:
      write:
        Packages/com.example.levels/Editor/BatchRename.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements" editor-extension-mode="True">
              <ui:TextField name="prefix" label="Prefix" />
              <ui:Button name="rename-button" text="Rename" />
          </ui:UXML>
        &rename Packages/com.example.levels/Editor/BatchRenameWindow.cs: |
          using UnityEditor;
          using UnityEngine.UIElements;

          public class BatchRenameWindow : EditorWindow
          {
              [MenuItem("Tools/Level Tools/Batch Rename")]
              private static void Open() => GetWindow<BatchRenameWindow>("Batch Rename");

              private void CreateGUI()
              {
                  AssetDatabase.LoadAssetAtPath<VisualTreeAsset>("Packages/com.example.levels/Editor/BatchRename.uxml").CloneTree(rootVisualElement);
                  rootVisualElement.Q<Button>("rename-button").clicked += Rename;
              }

              private void Rename()
              {
                  Undo.RecordObjects(Selection.gameObjects, "Batch Rename");
                  foreach (var each in Selection.gameObjects) each.name = rootVisualElement.Q<TextField>("prefix").value + each.name;
              }
          }
    nearMiss:
      - edit:
          *rename : { find: 'Undo.RecordObjects(Selection.gameObjects, "Batch Rename");', replace: "" }
      - attach: [{ object: BatchRename, uxml: Packages/com.example.levels/Editor/BatchRename.uxml }]

  - name: inspector-for-spawner
    tags: [editor-window, data-binding, older-unity]
    project: projects/level-tools
    task: "UI Toolkit custom inspector for Spawner: its usual fields, plus a Spawn Now button"
    evaluators:
      # The package's assembly cannot see Spawner, and outside an Editor folder the player build would break.
      - csharp:
          file: Assets/**/Editor/**/*.cs
          contains: ['/CustomEditor\(typeof\(Spawner\)/', override VisualElement CreateInspectorGUI, SpawnWave]
      - text: { file: "Assets/**", contains: '/FillDefaultInspector|binding-path="waveSize"|"waveSize"/' }
      - changes: { only: ["Assets/**/*.cs", "Assets/**/*.uxml", "Assets/**/*.uss"] }
    reference:
      write:
        Assets/Editor/SpawnerEditor.cs: &inspector |
          using UnityEditor;
          using UnityEditor.UIElements;
          using UnityEngine.UIElements;

          [CustomEditor(typeof(Spawner))]
          public class SpawnerEditor : Editor
          {
              public override VisualElement CreateInspectorGUI()
              {
                  var root = new VisualElement();
                  InspectorElement.FillDefaultInspector(root, serializedObject, this);
                  root.Add(new Button(((Spawner)target).SpawnWave) { text = "Spawn Now" });
                  return root;
              }
          }
    nearMiss:
      from: start
      write: { Packages/com.example.levels/Editor/SpawnerEditor.cs: *inspector }

  - name: language-picker-in-spanish
    tags: [menus, other-language]
    task: >-
      Crea una pantalla en la escena Title para elegir idioma, con botones «Español», «Français» y «日本語». Al pulsar uno,
      guarda su código (es, fr, ja) en PlayerPrefs con la clave "idioma".
    evaluators:
      - csharp:
          handles: [{ type: Button, text: Español, does: PlayerPrefs.SetString }, { type: Button, text: Français }, { type: Button, text: 日本語 }]
          contains: ['"idioma"', '"es"', '"fr"', '"ja"']
      - scene: { file: Title.unity, controller: true }
    reference:
      write:
        Assets/UI/Language.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <Style src="Theme.uss" />
              <ui:VisualElement class="panel">
                  <ui:Button name="language-es" text="Español" class="button" />
                  <ui:Button name="language-fr" text="Français" class="button" />
                  <ui:Button name="language-ja" text="日本語" class="button" />
              </ui:VisualElement>
          </ui:UXML>
        &language Assets/Scripts/UI/LanguageController.cs: |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class LanguageController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var root = GetComponent<UIDocument>().rootVisualElement;
                  foreach (var code in new[] { "es", "fr", "ja" })
                  {
                      root.Q<Button>("language-" + code).clicked += () => PlayerPrefs.SetString("idioma", code);
                  }
              }
          }
      attach: [{ object: Language, uxml: Assets/UI/Language.uxml, controller: *language, sortingOrder: 1 }]
    nearMiss:
      edit:
        *language : { find: '"idioma"', replace: '"language"' }
