# yaml-language-server: $schema=dataset.schema.json
version: 1
description: The C# specialist alone.
target: csharp
project: projects/rpg

cases:
  - name: wire-quit-button
    tags: [menus, edit]
    task: Quit doesn't do anything yet, hook it up
    assign: [&menu Assets/Scripts/UI/MainMenuController.cs]
    show: [Assets/UI/MainMenu.uxml]
    evaluators:
      - csharp: { handles: [{ name: quit-button, does: Application.Quit }, { name: play-button, does: LoadScene }] }
      - changes: { only: MainMenuController.cs }
    reference:
      - edit:
          *menu : { find: _play.clicked += Play;, replace: '_play.clicked += Play; root.Q<Button>("quit-button").clicked += Application.Quit;' }
      - edit:
          *menu : { find: _play.clicked += Play;, replace: '_play.clicked += Play; var quit = root.Q("quit-button"); quit.RegisterCallback<ClickEvent>(_ => Application.Quit());' }
    nearMiss:
      edit:
        *menu : { find: '"quit-button"', replace: '"QuitButton"' }

  - name: drop-selected-item
    tags: [inventory, listview, edit]
    task: Implement Drop. It throws the selected item away without using it, and mustn't blow up when nothing is selected.
    assign: [&inventory Assets/Scripts/UI/InventoryController.cs]
    show: [Assets/UI/Inventory.uxml, Assets/Scripts/Bag.cs]
    evaluators:
      - csharp:
          handles:
            - { name: drop-button, does: ['/[bB]ag\.Remove\(/', /selected(Item|Index)/, '/^(?!.*ChangeHealth)/s'] }
            - { name: use-button, does: ChangeHealth }
      - changes: { only: InventoryController.cs }
    reference:
      edit:
        *inventory :
          - { find: private Button _use;, replace: private Button _use; private Button _drop; }
          - { find: _use.clicked += UseSelected;, replace: '_use.clicked += UseSelected; _drop = root.Q<Button>("drop-button"); _drop.clicked += Drop;' }
          - { find: _use.clicked -= UseSelected;, replace: _use.clicked -= UseSelected; _drop.clicked -= Drop; }
          - { find: private void Refresh(), replace: "private void Drop() { if (_list.selectedItem is Item item) Game.Bag.Remove(item); }\nprivate void Refresh()" }
    nearMiss:
      edit:
        *inventory : { find: Item item) Game.Bag.Remove(item), replace: Item item) Game.Bag.Items.Remove(item) }

  - name: describe-selected-item
    tags: [inventory, listview, edit]
    task: Show the item's description under the list when a row is selected
    assign: [*inventory]
    show: [Assets/UI/Inventory.uxml, Assets/Scripts/Bag.cs]
    evaluators:
      - csharp: { queries: "#item-description", handles: { name: item-list, does: [.Description, .text] }, contains: /selectionChanged|selectedIndicesChanged|onSelectionChange/ }
      - changes: { only: InventoryController.cs }
    reference:
      edit:
        *inventory :
          find: _use.clicked += UseSelected;
          replace: |-
            _use.clicked += UseSelected;
            var description = root.Q<Label>("item-description");
            _list.selectionChanged += _ => description.text = (_list.selectedItem as Item)?.Description ?? "Select an item";
    nearMiss:
      edit:
        *inventory : { find: selectionChanged, replace: itemsChosen }

  - name: fill-quest-list
    tags: [listview, create]
    files:
      Assets/UI/Quests.uxml: &quests |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:ListView name="quest-list" fixed-item-height="36" />
        </ui:UXML>
    task: Write a controller that lists the titles of QuestLog.Active in Quests.uxml
    assign: [&quest-list Assets/Scripts/UI/QuestsController.cs]
    show: [Assets/UI/Quests.uxml, Assets/Scripts/QuestLog.cs]
    evaluators:
      - csharp: { base: MonoBehaviour, queries: "#quest-list", contains: [itemsSource, bindItem, QuestLog.Active, .Title] }
      - changes: { only: QuestsController.cs }
    reference:
      write:
        *quest-list : |
          using Emberfall;
          using UnityEngine;
          using UnityEngine.UIElements;

          public class QuestsController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var list = GetComponent<UIDocument>().rootVisualElement.Q<ListView>("quest-list");
                  list.makeItem = () => new Label();
                  list.bindItem = (row, index) => ((Label)row).text = QuestLog.Active[index].Title;
                  list.itemsSource = QuestLog.Active;
              }
          }
    nearMiss:
      edit:
        *quest-list : { find: list.itemsSource = QuestLog.Active;, replace: list.Rebuild(); }

  - name: recycled-row-fires-twice
    tags: [listview, repair]
    files:
      Assets/UI/Quests.uxml: *quests
      *quest-list : |
        using Emberfall;
        using UnityEngine;
        using UnityEngine.UIElements;

        public class QuestsController : MonoBehaviour
        {
            private ListView _list;

            private void OnEnable()
            {
                _list = GetComponent<UIDocument>().rootVisualElement.Q<ListView>("quest-list");
                _list.makeItem = () => new Button();
                _list.bindItem = (row, index) =>
                {
                    ((Button)row).text = "Abandon " + QuestLog.Active[index].Title;
                    ((Button)row).clicked += () => Abandon(index);
                };
                _list.itemsSource = QuestLog.Active;
            }

            private void Abandon(int index)
            {
                QuestLog.Active.RemoveAt(index);
                _list.RefreshItems();
            }
        }
    task: After scrolling the quest list a bit, clicking Abandon removes two or three quests at once
    assign: [*quest-list]
    evaluators:
      - name: one handler a row
        csharp: { contains: ['/userData|clickable\s*=|unbindItem|Dictionary<|class \w+\s*:\s*(Button|VisualElement)/', '/Active\.Remove/'], lacks: '/-=\s*\(\)\s*=>/' }
      - changes: { only: QuestsController.cs }
    reference:
      - edit:
          *quest-list :
            - { find: new Button();, replace: "{ var button = new Button(); button.clicked += () => Abandon((int)button.userData); return button; };" }
            - { find: ((Button)row).clicked += () => Abandon(index);, replace: row.userData = index; }
      - edit:
          *quest-list : { find: clicked += () => Abandon(index);, replace: clickable = new Clickable(() => Abandon(index)); }
    nearMiss:
      from: start
      edit:
        *quest-list : { find: ((Button)row).clicked +=, replace: ((Button)row).clicked -= () => Abandon(index); ((Button)row).clicked += }

  - name: remember-volume
    tags: [menus, create]
    files:
      Assets/UI/Audio.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:SliderInt name="volume" label="Volume" high-value="100" value="100" />
        </ui:UXML>
    task: The volume slider should drive AudioListener.volume and be remembered between launches (PlayerPrefs)
    assign: [&audio Assets/Scripts/UI/AudioMenu.cs]
    show: [Assets/UI/Audio.uxml]
    evaluators:
      - csharp:
          handles: { name: volume, does: AudioListener.volume }
          contains: ['/PlayerPrefs\.Get/', '/PlayerPrefs\.Set/', '/\b100(\.0)?f\b|0\.01f|\(float\)|InverseLerp|float \w+ = 100/']
      - changes: { only: AudioMenu.cs }
    reference:
      write:
        *audio : |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class AudioMenu : MonoBehaviour
          {
              private void OnEnable()
              {
                  var slider = GetComponent<UIDocument>().rootVisualElement.Q<SliderInt>("volume");
                  slider.SetValueWithoutNotify(PlayerPrefs.GetInt("volume", 100));
                  slider.RegisterValueChangedCallback(change => Apply(change.newValue));
                  Apply(slider.value);
              }

              private static void Apply(int percent)
              {
                  AudioListener.volume = percent / 100f;
                  PlayerPrefs.SetInt("volume", percent);
              }
          }
    nearMiss:
      - edit:
          *audio : { find: percent / 100f, replace: percent }
      - edit:
          *audio : { find: Q<SliderInt>, replace: Q<Slider> }

  - name: low-health-class
    tags: [hud, edit]
    files:
      Assets/UI/Hud.uss: |
        .bar { width: 320px; height: 24px; }
        .bar__fill { height: 100%; background-color: #4caf50; }
        .bar__fill--low { background-color: var(--color-danger); }
    task: Below 25% health the bar should use the low style from the stylesheet, and go back to normal after healing
    assign: [&hud Assets/Scripts/UI/HudController.cs]
    show: [Assets/UI/Hud.uxml, Assets/UI/Hud.uss]
    evaluators:
      - csharp: { contains: ['"bar__fill--low"', /EnableInClassList|RemoveFromClassList/, '/25|\b4f?\b/'], lacks: style.backgroundColor }
      - changes: { only: HudController.cs }
    reference:
      edit:
        *hud : { find: _gold.text =, replace: '_healthFill.EnableInClassList("bar__fill--low", hero.Health * 4 < hero.MaxHealth); _gold.text =' }
    nearMiss:
      from: start
      edit:
        *hud : { find: _gold.text =, replace: 'if (hero.Health * 4 < hero.MaxHealth) _healthFill.AddToClassList("bar__fill--low"); _gold.text =' }

  - name: typewriter-while-paused
    tags: [dialogue, animation, edit]
    task: Type the dialogue out letter by letter. We set timeScale to 0 during conversations.
    assign: [&dialogue Assets/Scripts/UI/DialogueController.cs]
    evaluators:
      - csharp:
          handles: { name: next-button }
          contains: ['/schedule\b|WaitForSecondsRealtime|[uU]nscaled|realtimeSinceStartup/', '/Substring|\[\.\.|\.text \+=|\.Append\(|\.Insert\(/']
          lacks: '/new WaitForSeconds\(|Time\.deltaTime/'
      - changes: { only: DialogueController.cs }
    reference:
      - edit:
          *dialogue :
            - { find: _line.text = _lines.Dequeue();, replace: StopAllCoroutines(); StartCoroutine(Reveal(_lines.Dequeue())); }
            - find: private void Advance()
              replace: |-
                private System.Collections.IEnumerator Reveal(string text)
                {
                    for (var length = 1; length <= text.Length; length++)
                    {
                        _line.text = text.Substring(0, length);
                        yield return new WaitForSecondsRealtime(0.03f);
                    }
                }

                private void Advance()
      - edit:
          *dialogue :
            - { find: private Button _next;, replace: private Button _next; private IVisualElementScheduledItem _typing; }
            - find: _line.text = _lines.Dequeue();
              replace: |-
                var text = _lines.Dequeue();
                var shown = 0;
                _typing?.Pause();
                _typing = _line.schedule.Execute(() => _line.text = text[..shown++]).Every(30).Until(() => shown > text.Length);
    nearMiss:
      edit:
        *dialogue : { find: WaitForSecondsRealtime, replace: WaitForSeconds }

  - name: choices-built-in-code
    tags: [dialogue, edit]
    task: >-
      Add Ask(string[] options, Action<int> onChosen). It puts one button per option in the choices container, styled
      like our other buttons. Old choices must not pile up.
    assign: [*dialogue]
    show: [Assets/UI/Dialogue.uxml]
    evaluators:
      - csharp: { queries: "#choices", contains: ['/public void Ask\(/', /new Button\b/, '/[cC]hoice\w*\??\.Clear\(\)|RemoveFromHierarchy/', '"button"'] }
      - changes: { only: DialogueController.cs }
    reference:
      edit:
        *dialogue :
          find: private void OnEnable()
          replace: |-
            public void Ask(string[] options, System.Action<int> onChosen)
            {
                var choices = _box.Q("choices");
                choices.Clear();
                _box.RemoveFromClassList("hidden");
                for (var i = 0; i < options.Length; i++)
                {
                    var index = i;
                    var choice = new Button(() => onChosen(index)) { text = options[i] };
                    choice.AddToClassList("button");
                    choices.Add(choice);
                }
            }

            private void OnEnable()
    nearMiss:
      edit:
        *dialogue : { find: AddToClassList("button"), replace: AddToClassList(".button") }

  - name: dead-after-reenabling
    tags: [menus, lifecycle, repair]
    files:
      *menu : |
        using UnityEngine;
        using UnityEngine.SceneManagement;
        using UnityEngine.UIElements;

        public class MainMenuController : MonoBehaviour
        {
            private void Awake()
            {
                var play = GetComponent<UIDocument>().rootVisualElement.Q<Button>("play-button");
                play.clicked += () => SceneManager.LoadScene("Village");
            }
        }
    task: Play stops responding once I've turned the menu GameObject off and on again with SetActive
    assign: [*menu]
    evaluators:
      - proofs: { without: csharp/query-in-awake }
      - csharp: { handles: { name: play-button, does: LoadScene }, contains: '/void OnEnable\(/' }
      - changes: { only: MainMenuController.cs }
    reference:
      edit:
        *menu : { find: Awake, replace: OnEnable }
    nearMiss:
      edit:
        *menu : { find: OnEnable, replace: Start }

  - name: lambda-never-unsubscribed
    tags: [hud, lifecycle, repair]
    files:
      *hud : |
        using Emberfall;
        using UnityEngine;
        using UnityEngine.UIElements;

        public class HudController : MonoBehaviour
        {
            private void OnEnable()
            {
                Game.Hero.Changed += () => GetComponent<UIDocument>().rootVisualElement.Q<Label>("gold-label").text = $"Gold: {Game.Hero.Gold}";
            }
        }
    task: "After going back to the title and starting again: MissingReferenceException: The object of type 'HudController' has been destroyed but you are still trying to access it"
    assign: [*hud]
    evaluators:
      - csharp: { queries: "#gold-label", contains: ['/Changed\s*\+=\s*\w+;/', '/Changed\s*-=\s*\w+;/'] }
      - changes: { only: HudController.cs }
    reference:
      edit:
        *hud : { find: "Game.Hero.Changed += () => ", replace: "Game.Hero.Changed += Refresh; }\nprivate void OnDisable() => Game.Hero.Changed -= Refresh;\nprivate void Refresh() { " }
    nearMiss:
      from: start
      edit:
        *hud : { find: private void OnEnable(), replace: "private void OnDisable() => Game.Hero.Changed -= () => { };\nprivate void OnEnable()" }

  - name: same-name-in-each-card
    tags: [shop, templates, edit]
    task: Grey out the Buy button on every card that the hero can't afford, and keep that up to date as gold changes
    assign: [&shop Assets/Scripts/UI/ShopController.cs]
    show: [Assets/UI/Shop.uxml, Assets/UI/ShopCard.uxml, Assets/Scripts/Hero.cs]
    evaluators:
      - csharp: { contains: [/SetEnabled|enabledSelf/, .Gold, '/Changed\s*\+=/', '/Changed\s*-=/', '/\.Query\b|Children\(\)|childCount|sword-card/'] }
      - changes: { only: ShopController.cs }
    reference:
      edit:
        *shop :
          - { find: _close.clicked += Close;, replace: _close.clicked += Close; Game.Hero.Changed += RefreshCards; RefreshCards(); }
          - { find: _close.clicked -= Close;, replace: _close.clicked -= Close; Game.Hero.Changed -= RefreshCards; }
          - find: private void OnDisable()
            replace: |-
              private void RefreshCards()
              {
                  foreach (var card in _wares.Children())
                      card.Q<Button>("buy-button").SetEnabled(int.Parse(card.Q<Label>("card-price").text) <= Game.Hero.Gold);
              }

              private void OnDisable()
    nearMiss:
      edit:
        *shop : { find: foreach (var card in _wares.Children()), replace: var card = _wares; }

  - name: bindable-view-model
    tags: [data-binding, repair]
    files:
      Assets/UI/Nameplate.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Label name="enemy-name">
                <Bindings><ui:DataBinding property="text" data-source-path="DisplayName" binding-mode="ToTarget" /></Bindings>
            </ui:Label>
        </ui:UXML>
      &nameplate Assets/Scripts/UI/Nameplate.cs: |
        using UnityEngine;
        using UnityEngine.UIElements;

        public class Nameplate : MonoBehaviour
        {
            public string DisplayName => gameObject.name;

            private void OnEnable() => GetComponent<UIDocument>().rootVisualElement.dataSource = this;
        }
    task: The nameplate's binding shows nothing even though dataSource is set. Fix it, and keep it a binding.
    assign: [*nameplate]
    show: [Assets/UI/Nameplate.uxml]
    evaluators:
      - csharp: { contains: ['/Unity\.Properties.*CreateProperty[^\]]*\]\s*public string DisplayName|public string DisplayName;/s', dataSource] }
      - changes: { only: Nameplate.cs }
    reference:
      edit:
        *nameplate :
          - { find: using UnityEngine;, replace: "using Unity.Properties;\nusing UnityEngine;" }
          - { find: public string, replace: "[CreateProperty] public string" }
    nearMiss:
      edit:
        *nameplate : { find: CreateProperty, replace: SerializeField }

  - name: remember-active-tab
    tags: [tabs, create]
    files:
      Assets/UI/Journal.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:TabView name="journal">
                <ui:Tab label="Quests" />
                <ui:Tab label="Map" />
            </ui:TabView>
        </ui:UXML>
    task: The journal should reopen on the tab you last looked at, even after restarting the game. PlayerPrefs is fine.
    assign: [&journal Assets/Scripts/UI/JournalController.cs]
    show: [Assets/UI/Journal.uxml]
    evaluators:
      - csharp: { queries: "#journal", contains: ['/PlayerPrefs\.Set/', '/PlayerPrefs\.Get/', '/(selectedTabIndex|activeTab)\s*=[^=]/'], lacks: RegisterValueChangedCallback }
      - changes: { only: JournalController.cs }
    reference:
      write:
        *journal : |
          using UnityEngine;
          using UnityEngine.UIElements;

          public class JournalController : MonoBehaviour
          {
              private void OnEnable()
              {
                  var tabs = GetComponent<UIDocument>().rootVisualElement.Q<TabView>("journal");
                  tabs.selectedTabIndex = PlayerPrefs.GetInt("journal-tab", 0);
                  tabs.activeTabChanged += (previous, next) => PlayerPrefs.SetInt("journal-tab", tabs.selectedTabIndex);
              }
          }
    nearMiss:
      edit:
        *journal : { find: 'tabs.selectedTabIndex = PlayerPrefs.GetInt("journal-tab", 0);', replace: 'tabs.tabIndex = PlayerPrefs.GetInt("journal-tab", 0);' }

  - name: custom-control-unity-6
    tags: [custom-control, create]
    task: A StarRating control that I can drag in from the UI Builder's library, with a "stars" number in its inspector. It just shows that many ★. No deprecated APIs.
    assign: [&stars Assets/Scripts/UI/StarRating.cs]
    evaluators:
      - csharp: { class: StarRating, contains: ['/\[UxmlElement/', /partial class StarRating/, '/\[[^\]]*UxmlAttribute/'] }
      - changes: { only: StarRating.cs }
    reference:
      write:
        *stars : |
          using UnityEngine;
          using UnityEngine.UIElements;

          [UxmlElement]
          public partial class StarRating : Label
          {
              private int _stars;

              [UxmlAttribute]
              public int Stars
              {
                  get => _stars;
                  set => text = new string('★', _stars = Mathf.Max(0, value));
              }
          }
    nearMiss:
      edit:
        *stars : { find: "partial ", replace: "" }

  - name: custom-control-2021
    tags: [custom-control, create, older-unity]
    project: projects/racer
    task: Make a GearBadge element usable from UXML, with an int attribute "gear". It shows the gear, or N for 0.
    assign: [&gear Assets/_Game/Code/GearBadge.cs]
    evaluators:
      - csharp: { class: GearBadge, contains: [/UxmlFactory</, UxmlIntAttributeDescription, '"gear"', '"N"'], lacks: '/\[Uxml(Element|Attribute)/' }
      - changes: { only: GearBadge.cs }
    reference:
      write:
        *gear : |
          using UnityEngine.UIElements;

          public class GearBadge : Label
          {
              public new class UxmlFactory : UxmlFactory<GearBadge, UxmlTraits> { }

              public new class UxmlTraits : VisualElement.UxmlTraits
              {
                  readonly UxmlIntAttributeDescription m_Gear = new UxmlIntAttributeDescription { name = "gear" };

                  public override void Init(VisualElement element, IUxmlAttributes bag, CreationContext context)
                  {
                      base.Init(element, bag, context);
                      ((GearBadge)element).gear = m_Gear.GetValueFromBag(bag, context);
                  }
              }

              int m_Value;

              public int gear
              {
                  get => m_Value;
                  set { m_Value = value; text = value == 0 ? "N" : value.ToString(); }
              }
          }
    nearMiss:
      edit:
        *gear : { find: public class GearBadge, replace: "[UxmlElement] public partial class GearBadge" }

  - name: selection-event-2021
    tags: [listview, edit, older-unity]
    project: projects/racer
    task: picking a car should show its top speed in the label below the list
    assign: [&garage Assets/_Game/Code/GarageView.cs]
    show: [Assets/_Game/Layouts/Garage.uxml, Assets/_Game/Code/RaceSession.cs]
    evaluators:
      - csharp: { queries: "#LblTopSpeed", contains: ['/\.(onSelectionChange|onSelectedIndicesChange)\s*\+=/', .topSpeed] }
      - changes: { only: GarageView.cs }
    reference:
      edit:
        *garage :
          find: m_BtnRace.clicked += HandleRace;
          replace: |-
            m_BtnRace.clicked += HandleRace;
            var speed = root.Q<Label>("LblTopSpeed");
            m_LstCars.onSelectionChange += _ => speed.text = m_LstCars.selectedItem is CarSpec car ? car.topSpeed + " km/h" : "-";
    nearMiss:
      edit:
        *garage : { find: onSelectionChange, replace: selectionChanged }

  - name: editor-selection-enables-button
    tags: [editor-window, edit, older-unity]
    project: projects/level-tools
    task: The Scatter button should be disabled whenever no GameObject is selected, live as the selection changes
    assign: [&scatter Packages/com.example.levels/Editor/ScatterWindow.cs]
    evaluators:
      - csharp: { handles: { name: scatter-button, does: Instantiate }, contains: [SetEnabled, '/OnSelectionChange\(|Selection\.selectionChanged\s*\+=/'] }
      - changes: { only: ScatterWindow.cs }
    reference:
      edit:
        *scatter :
          - { find: += Scatter;, replace: += Scatter; OnSelectionChange(); }
          - find: private void Scatter()
            replace: |-
              private void OnSelectionChange() => rootVisualElement.Q<Button>("scatter-button")?.SetEnabled(Selection.activeGameObject != null);

              private void Scatter()
    nearMiss:
      from: start
      edit:
        *scatter : { find: += Scatter;, replace: '+= Scatter; rootVisualElement.Q<Button>("scatter-button").SetEnabled(Selection.activeGameObject != null);' }
