# yaml-language-server: $schema=dataset.schema.json
version: 1
description: The UXML specialist alone.
target: uxml
project: projects/rpg

cases:
  - name: continue-between-buttons
    tags: [menus, edit]
    task: Put a Continue button between Play and Options, looking the same as the others
    assign: [Assets/UI/MainMenu.uxml]
    evaluators:
      - element: { type: Button, text: /^continue$/i, class: [button, menu__button], after: "#play-button", before: "#options-button", count: 1 }
      - changes: { only: MainMenu.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/MainMenu.uxml:
          find: <ui:Button name="options-button"
          replace: <ui:Button name="continue-button" text="Continue" class="button menu__button" /><ui:Button name="options-button"
    nearMiss:
      edit:
        Assets/UI/MainMenu.uxml: { find: 'text="Continue" class="button menu__button"', replace: 'text="Continue" class="menu__button"' }

  - name: escaped-button-text
    tags: [menus, edit]
    task: 'The Quit button should read exactly: Save & "Quit"'
    assign: [Assets/UI/MainMenu.uxml]
    evaluators:
      - element: { name: quit-button, text: 'Save & "Quit"' }
      - changes: { only: MainMenu.uxml, keeps: true }
    reference:
      - edit:
          Assets/UI/MainMenu.uxml: { find: 'text="Quit"', replace: 'text="Save &amp; &quot;Quit&quot;"' }
      - edit:
          Assets/UI/MainMenu.uxml: { find: 'text="Quit"', replace: "text='Save &#38; \"Quit\"'" }
    nearMiss:
      edit:
        Assets/UI/MainMenu.uxml: { find: "&amp;", replace: "&" }

  - name: options-form-controls
    tags: [menus, create]
    task: >-
      Options form: a Volume slider from 0 to 1 starting at 0.8, a Fullscreen checkbox that's on by default, and a
      Quality dropdown (Low, Medium, High) with Medium preselected
    assign: [Assets/UI/Options.uxml]
    evaluators:
      - element: { type: Slider, attributes: { high-value: 1, value: 0.8 } }
      - element: { type: Toggle, attributes: { value: true } }
      - element: { type: DropdownField, attributes: { choices: '/^Low, ?Medium, ?High$/', index: 1 } }
      - changes: { only: Options.uxml }
    reference:
      write:
        Assets/UI/Options.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:Slider name="volume" label="Volume" low-value="0" high-value="1" value="0.8" />
              <ui:Toggle name="fullscreen" label="Fullscreen" value="true" />
              <ui:DropdownField name="quality" label="Quality" choices="Low,Medium,High" index="1" />
          </ui:UXML>
    nearMiss:
      - edit:
          Assets/UI/Options.uxml: { find: 'low-value="0" high-value="1"', replace: 'min="0" max="1"' }
      - edit:
          Assets/UI/Options.uxml: { find: 'value="true"', replace: 'checked="true"' }

  - name: login-fields
    tags: [menus, create]
    task: Login screen for the leaderboard. Username (max 16 characters), a masked password, and a Sign in button.
    assign: [Assets/UI/Login.uxml]
    evaluators:
      - element: { type: TextField, like: /user/i, attributes: { max-length: 16 } }
      - element: { type: TextField, like: /pass/i, attributes: { password: true } }
      - element: { type: Button, text: /sign in/i }
      - changes: { only: Login.uxml }
    reference:
      write:
        Assets/UI/Login.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:TextField name="username" label="Username" max-length="16" />
              <ui:TextField name="password" label="Password" password="true" />
              <ui:Button name="sign-in-button" text="Sign in" />
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/Login.uxml: { find: 'password="true"', replace: 'type="password"' }

  - name: axe-card-instance
    tags: [shop, templates, edit]
    task: Brann should also sell an Axe for 95 gold. Put it right after the sword.
    assign: [Assets/UI/Shop.uxml]
    show: [Assets/UI/ShopCard.uxml]
    evaluators:
      - element: { file: Shop.uxml, name: card-name, text: Axe, in: { type: TemplateContainer, has: { name: card-price, text: "95" } }, after: "#sword-card", before: "#shield-card" }
      - changes: { only: Shop.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uxml:
          find: <ui:Instance template="ShopCard" name="shield-card">
          replace: |-
            <ui:Instance template="ShopCard" name="axe-card">
                <AttributeOverrides element-name="card-name" text="Axe" />
                <AttributeOverrides element-name="card-price" text="95" />
            </ui:Instance>
            <ui:Instance template="ShopCard" name="shield-card">
    nearMiss:
      edit:
        Assets/UI/Shop.uxml: { find: 'element-name="card-price" text="95"', replace: 'name="card-price" text="95"' }

  - name: one-instance-of-template
    tags: [shop, templates, edit]
    task: The potion's button in the shop should say "Refill". The other cards keep "Buy".
    assign: [Assets/UI/Shop.uxml, Assets/UI/ShopCard.uxml]
    evaluators:
      - element: { file: Shop.uxml, type: Button, text: Refill, in: "#potion-card" }
      - element: { file: Shop.uxml, type: Button, text: Buy, count: 2 }
      - changes: { only: Shop*.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uxml:
          find: name="potion-card" />
          replace: name="potion-card"><AttributeOverrides element-name="buy-button" text="Refill" /></ui:Instance>
    nearMiss:
      from: start
      edit:
        Assets/UI/ShopCard.uxml: { find: 'text="Buy"', replace: 'text="Refill"' }

  - name: extract-slot-template
    tags: [hud, templates, edit]
    files:
      Assets/UI/Hotbar.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:VisualElement name="hotbar">
                <ui:VisualElement class="slot"><ui:VisualElement class="slot__icon" /><ui:Label text="Q" class="slot__key" /></ui:VisualElement>
                <ui:VisualElement class="slot"><ui:VisualElement class="slot__icon" /><ui:Label text="E" class="slot__key" /></ui:VisualElement>
                <ui:VisualElement class="slot"><ui:VisualElement class="slot__icon" /><ui:Label text="R" class="slot__key" /></ui:VisualElement>
            </ui:VisualElement>
        </ui:UXML>
    task: The hotbar slots are copy-pasted. Pull them out into a HotbarSlot template; each must still show its own key.
    assign: [Assets/UI/Hotbar.uxml, Assets/UI/HotbarSlot.uxml]
    evaluators:
      - element: { file: Hotbar.uxml, class: slot__icon, in: TemplateContainer, count: 3 }
      - element: { file: Hotbar.uxml, class: slot__key, text: E, after: { text: Q }, before: { text: R } }
      - changes: { only: Hotbar*.uxml }
    reference:
      write:
        Assets/UI/HotbarSlot.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:VisualElement class="slot">
                  <ui:VisualElement class="slot__icon" />
                  <ui:Label name="key" text="Q" class="slot__key" />
              </ui:VisualElement>
          </ui:UXML>
        Assets/UI/Hotbar.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:Template name="Slot" src="HotbarSlot.uxml" />
              <ui:VisualElement name="hotbar">
                  <ui:Instance template="Slot" />
                  <ui:Instance template="Slot"><AttributeOverrides element-name="key" text="E" /></ui:Instance>
                  <ui:Instance template="Slot"><AttributeOverrides element-name="key" text="R" /></ui:Instance>
              </ui:VisualElement>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/HotbarSlot.uxml: { find: 'name="key" ', replace: "" }

  - name: journal-tab-view
    tags: [tabs, create]
    task: Journal with three tabs using Unity's built-in tab control - Quests, Map, Bestiary. Just a placeholder label in each for now.
    assign: [Assets/UI/Journal.uxml]
    evaluators:
      - element: { markup: true, type: Tab, in: TabView, has: Label, attributes: { label: /^(Quests|Map|Bestiary)$/ }, count: 3 }
      - changes: { only: Journal.uxml }
    reference:
      write:
        Assets/UI/Journal.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:TabView name="journal">
                  <ui:Tab label="Quests"><ui:Label text="No quests yet" /></ui:Tab>
                  <ui:Tab label="Map"><ui:Label text="Uncharted" /></ui:Tab>
                  <ui:Tab label="Bestiary"><ui:Label text="Nothing slain" /></ui:Tab>
              </ui:TabView>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/Journal.uxml: { find: 'label="Map"', replace: 'text="Map"' }

  - name: leaderboard-columns
    tags: [listview, create]
    task: Leaderboard table that stays fast with thousands of rows. Columns are Rank, Player and Score, and Player takes up the spare width.
    assign: [Assets/UI/Leaderboard.uxml]
    evaluators:
      - element: { markup: true, type: Column, text: /^(rank|player|score)$/i, parent: { type: Columns, parent: MultiColumnListView }, count: 3 }
      - element: { markup: true, type: Column, text: /^player$/i, attributes: { stretchable: true } }
      - changes: { only: Leaderboard.uxml }
    reference:
      write:
        Assets/UI/Leaderboard.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:MultiColumnListView name="scores" fixed-item-height="32">
                  <ui:Columns>
                      <ui:Column name="rank" title="Rank" width="80" />
                      <ui:Column name="player" title="Player" stretchable="true" />
                      <ui:Column name="score" title="Score" width="120" />
                  </ui:Columns>
              </ui:MultiColumnListView>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/Leaderboard.uxml: { find: 'stretchable="true"', replace: 'width="*"' }

  - name: list-multi-select-reorder
    tags: [inventory, listview, edit]
    task: Let players ctrl-click several items in the inventory list and drag rows to reorder them. Zebra stripes too please.
    assign: [Assets/UI/Inventory.uxml]
    evaluators:
      - element: { name: item-list, attributes: { selection-type: /^multiple$/i, reorderable: true, show-alternating-row-backgrounds: /^(all|contentonly)$/i, fixed-item-height: 40 } }
      - changes: { only: Inventory.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Inventory.uxml:
          find: fixed-item-height="40"
          replace: fixed-item-height="40" selection-type="Multiple" reorderable="true" show-alternating-row-backgrounds="ContentOnly"
    nearMiss:
      edit:
        Assets/UI/Inventory.uxml: { find: ContentOnly, replace: "true" }

  - name: declare-text-binding
    tags: [data-binding, edit]
    files:
      Assets/UI/Nameplate.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Label name="enemy-name" text="Goblin" />
            <ui:ProgressBar name="enemy-health" high-value="100" />
        </ui:UXML>
    task: >-
      Use runtime data binding on the nameplate: the label shows DisplayName and the bar shows HealthPercent, one way
      only, into the UI. I set dataSource on the root from code.
    assign: [Assets/UI/Nameplate.uxml]
    evaluators:
      - element: { markup: true, type: DataBinding, parent: { type: Bindings, parent: "#enemy-name" }, attributes: { property: text, data-source-path: DisplayName, binding-mode: ToTarget } }
      - element: { markup: true, type: DataBinding, parent: { type: Bindings, parent: "#enemy-health" }, attributes: { property: value, data-source-path: HealthPercent, binding-mode: ToTarget } }
      - changes: { only: Nameplate.uxml, keeps: true }
    reference:
      write:
        Assets/UI/Nameplate.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:Label name="enemy-name" text="Goblin">
                  <Bindings><ui:DataBinding property="text" data-source-path="DisplayName" binding-mode="ToTarget" /></Bindings>
              </ui:Label>
              <ui:ProgressBar name="enemy-health" high-value="100">
                  <Bindings><ui:DataBinding property="value" data-source-path="HealthPercent" binding-mode="ToTarget" /></Bindings>
              </ui:ProgressBar>
          </ui:UXML>
    nearMiss:
      from: start
      edit:
        Assets/UI/Nameplate.uxml:
          - { find: 'text="Goblin"', replace: 'binding-path="DisplayName"' }
          - { find: 'high-value="100"', replace: 'high-value="100" binding-path="HealthPercent"' }

  - name: overlay-lets-clicks-through
    tags: [hud, repair]
    files:
      Assets/UI/Vignette.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:VisualElement name="overlay" style="position: absolute; left: 0; top: 0; right: 0; bottom: 0;">
                <ui:VisualElement name="tint" style="flex-grow: 1; background-color: rgba(120, 0, 0, 0.2);" />
            </ui:VisualElement>
        </ui:UXML>
    task: Since I added the damage vignette none of the buttons underneath it can be clicked
    assign: [Assets/UI/Vignette.uxml]
    evaluators:
      - element: { name: /^(overlay|tint)$/, attributes: { picking-mode: /^ignore$/i }, count: 2 }
      - changes: { only: Vignette.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Vignette.uxml:
          - { find: 'name="overlay"', replace: 'name="overlay" picking-mode="Ignore"' }
          - { find: 'name="tint"', replace: 'name="tint" picking-mode="Ignore"' }
    nearMiss:
      edit:
        Assets/UI/Vignette.uxml: { find: 'name="tint" picking-mode="Ignore"', replace: 'name="tint"' }

  - name: html-habits-in-markup
    tags: [menus, repair]
    files:
      Assets/UI/GameOver.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Div id="game-over">
                <ui:Label id="headline">You died</ui:Label>
                <ui:Button id="retry-button">Try again</ui:Button>
            </ui:Div>
        </ui:UXML>
    task: Our web guy wrote GameOver.uxml and it doesn't work in Unity. Make it real UXML; my code will look things up by those ids.
    assign: [Assets/UI/GameOver.uxml]
    evaluators:
      - element: { type: Label, name: headline, text: You died, in: "VisualElement#game-over" }
      - element: { type: Button, name: retry-button, text: Try again, in: "#game-over" }
      - changes: { only: GameOver.uxml }
    reference:
      write:
        Assets/UI/GameOver.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:VisualElement name="game-over">
                  <ui:Label name="headline" text="You died" />
                  <ui:Button name="retry-button" text="Try again" />
              </ui:VisualElement>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/GameOver.uxml: { find: ' text="Try again" />', replace: ">Try again</ui:Button>" }

  - name: merge-conflict-in-markup
    tags: [menus, repair]
    files:
      Assets/UI/Pause.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:VisualElement name="pause">
        <<<<<<< HEAD
                <ui:Button name="resume-button" text="Resume" />
                <ui:Button name="photo-button" text="Photo Mode" />
        =======
                <ui:Button name="resume-button" text="Resume" />
                <ui:Button name="save-button" text="Save" />
        >>>>>>> feature/saves
            </ui:VisualElement>
        </ui:UXML>
    task: Pause.uxml won't import after the merge. We want the features from both branches.
    assign: [Assets/UI/Pause.uxml]
    evaluators:
      - element: { name: resume-button, count: 1 }
      - element: { name: /^(photo|save)-button$/, in: "#pause", count: 2 }
      - text: { file: Pause.uxml, lacks: ["=======", ">>>>>>>"] }
      - changes: { only: Pause.uxml }
    reference:
      write:
        Assets/UI/Pause.uxml: |
          <ui:UXML xmlns:ui="UnityEngine.UIElements">
              <ui:VisualElement name="pause">
                  <ui:Button name="resume-button" text="Resume" />
                  <ui:Button name="photo-button" text="Photo Mode" />
                  <ui:Button name="save-button" text="Save" />
              </ui:VisualElement>
          </ui:UXML>
    nearMiss:
      edit:
        Assets/UI/Pause.uxml: { find: '<ui:Button name="save', replace: '<ui:Button name="resume-button" text="Resume" /><ui:Button name="save' }

  - name: wares-scroll-in-place
    tags: [shop, edit]
    task: The shop is getting too many items. Make the cards scroll, but keep the title, the message and Close outside the scrolling part.
    assign: [Assets/UI/Shop.uxml]
    show: [Assets/Scripts/UI/ShopController.cs]
    evaluators:
      - element: { name: card, in: ScrollView, count: 3 }
      - element: { name: card, in: "#wares", count: 3 }
      - element: { name: /^(shop-title|shop-message|close-button)$/, not: { in: ScrollView }, count: 3 }
      - changes: { only: Shop.uxml }
    reference:
      - edit:
          Assets/UI/Shop.uxml:
            - { find: '<ui:VisualElement name="wares"', replace: '<ui:ScrollView><ui:VisualElement name="wares"' }
            - { find: '<ui:Label name="shop-message"', replace: '</ui:ScrollView><ui:Label name="shop-message"' }
      - edit:
          Assets/UI/Shop.uxml:
            - { find: '<ui:VisualElement name="wares"', replace: '<ui:ScrollView name="wares"' }
            - { find: "\"potion-card\" />\n            </ui:VisualElement>", replace: '"potion-card" /></ui:ScrollView>' }
    nearMiss:
      edit:
        Assets/UI/Shop.uxml: { find: 'name="wares"', replace: 'name="wares-content"' }

  - name: place-custom-control
    tags: [hud, custom-control, edit]
    files:
      Assets/Scripts/UI/Compass.cs: |
        using UnityEngine.UIElements;

        namespace Emberfall.Widgets
        {
            [UxmlElement]
            public partial class Compass : VisualElement
            {
                [UxmlAttribute] public int TickCount { get; set; } = 4;
            }
        }
    task: Drop our Compass control inside the minimap, with 8 ticks
    assign: [Assets/UI/Hud.uxml]
    show: [Assets/Scripts/UI/Compass.cs]
    evaluators:
      - element: { markup: true, type: /(^|\.)Compass$/, in: "#minimap", attributes: { tick-count: 8 } }
      - changes: { only: Hud.uxml, keeps: true }
    reference:
      - edit:
          Assets/UI/Hud.uxml:
            find: class="hud__minimap" />
            replace: class="hud__minimap"><Emberfall.Widgets.Compass tick-count="8" /></ui:VisualElement>
      - edit:
          Assets/UI/Hud.uxml:
            find: class="hud__minimap" />
            replace: class="hud__minimap"><w:Compass xmlns:w="Emberfall.Widgets" name="compass" tick-count="8" /></ui:VisualElement>
    nearMiss:
      edit:
        Assets/UI/Hud.uxml: { find: Emberfall.Widgets.Compass, replace: "ui:Compass" }

  - name: lap-count-input-2021
    tags: [menus, edit, older-unity]
    project: projects/racer
    task: In the garage, above RACE, add something where the player sets the number of laps. It has to work in the built game. Name it like our other stuff.
    assign: [Assets/_Game/Layouts/Garage.uxml]
    evaluators:
      - element: { type: /^(SliderInt|TextField|DropdownField|RadioButtonGroup|Button)$/, name: "/^[A-Z][A-Za-z]*Lap[A-Za-z]*$/", before: "#BtnRace" }
      - changes: { only: Garage.uxml, keeps: true }
    reference:
      edit:
        Assets/_Game/Layouts/Garage.uxml:
          find: <Button
          replace: <SliderInt name="SldLaps" label="Laps" low-value="1" high-value="10" value="3" /><Button
    nearMiss:
      - from: start
        edit:
          Assets/_Game/Layouts/Garage.uxml: { find: <Button, replace: '<IntegerField name="IntLaps" label="Laps" value="3" /><Button' }
      - edit:
          Assets/_Game/Layouts/Garage.uxml: { find: SldLaps, replace: lap-count }

  - name: editor-toolbar-search
    tags: [editor-window, edit, older-unity]
    project: projects/level-tools
    task: Give the Scatter window a proper editor toolbar at the very top, with a search field and a Reset button in it
    assign: [Packages/com.example.levels/Editor/Scatter.uxml]
    evaluators:
      - element: { markup: true, type: /Toolbar(Popup)?SearchField$/, in: { type: /(^|\.)Toolbar$/, before: "#count" } }
      - element: { markup: true, type: /Button$/, text: Reset, in: { type: /(^|\.)Toolbar$/ } }
      - changes: { only: Scatter.uxml, keeps: true }
    reference:
      edit:
        Packages/com.example.levels/Editor/Scatter.uxml:
          - { find: editor-extension-mode, replace: 'xmlns:uie="UnityEditor.UIElements" editor-extension-mode' }
          - find: <ui:VisualElement
            replace: <uie:Toolbar><uie:ToolbarSearchField name="search" /><uie:ToolbarButton name="reset" text="Reset" /></uie:Toolbar><ui:VisualElement
    nearMiss:
      edit:
        Packages/com.example.levels/Editor/Scatter.uxml: { find: 'xmlns:uie="UnityEditor.UIElements" ', replace: "" }
