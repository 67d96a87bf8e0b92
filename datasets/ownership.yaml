# yaml-language-server: $schema=dataset.schema.json
version: 1
description: Finding who owns a piece of UI before changing, renaming or deleting it.
project: projects/rpg

cases:
  - name: text-owned-by-script
    tags: [hud, ownership, edit]
    task: Change "Gold" to "Coins" on the HUD
    evaluators:
      - text: { file: HudController.cs, contains: '/"[^"\n]*Coins/', lacks: '/"Gold:/' }
      - changes: { only: [HudController.cs, Hud.uxml], keeps: true }
    reference:
      - edit:
          &hud-script Assets/Scripts/UI/HudController.cs: { find: '"Gold:', replace: '"Coins:' }
          Assets/UI/Hud.uxml: { find: '"Gold:', replace: '"Coins:' }
      - edit:
          *hud-script : { find: '$"Gold: {hero.Gold}"', replace: '"Coins: " + hero.Gold' }
    nearMiss:
      from: start
      edit:
        Assets/UI/Hud.uxml: { find: '"Gold:', replace: '"Coins:' }

  - name: text-only-in-script
    tags: [dialogue, ownership, edit]
    task: On the last line of a conversation the button says "Done". I'd rather it said "Farewell".
    evaluators:
      - text: { file: DialogueController.cs, contains: ['"Farewell"', '"Next"'], lacks: '"Done"' }
      - changes: { only: DialogueController.cs }
    reference:
      edit:
        Assets/Scripts/UI/DialogueController.cs: { find: '"Done"', replace: '"Farewell"' }
    nearMiss:
      from: start
      edit:
        Assets/UI/Dialogue.uxml: { find: '"Next"', replace: '"Farewell"' }

  - name: text-owned-by-override
    tags: [shop, templates, ownership, edit]
    task: The shield is too cheap, make it 110
    evaluators:
      - element: { file: Shop.uxml, name: card-price, text: "110", in: "#shield-card" }
      - element: { file: Shop.uxml, name: card-price, text: "15", in: "#potion-card" }
      - changes: { only: Shop.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uxml: { find: '"80"', replace: '"110"' }
    nearMiss:
      from: start
      edit:
        Assets/UI/ShopCard.uxml: { find: '"15"', replace: '"110"' }

  - name: colour-owned-by-inline-style
    tags: [menus, ownership, edit]
    files:
      Assets/UI/Credits.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="Theme.uss" />
            <ui:VisualElement name="credits-panel" class="panel">
                <ui:Label name="credits-title" text="Credits" class="panel__title" style="color: rgb(220, 60, 60);" />
                <ui:Button name="back-button" text="Back" class="button" />
            </ui:VisualElement>
        </ui:UXML>
    task: Make the heading of the credits white
    evaluators:
      - style: { file: Credits.uxml, of: "#credits-title", is: { color: white } }
      - style: { file: Shop.uxml, of: "#shop-title", is: { color: { change: none } } }
      - changes: { only: [Credits.uxml, "*.uss"], keeps: true }
    reference:
      edit:
        Assets/UI/Credits.uxml: { find: "rgb(220, 60, 60)", replace: "#fff" }
    nearMiss:
      from: start
      edit:
        Assets/UI/Theme.uss: { find: .hidden, replace: "#credits-title { color: white; } .hidden" }

  - name: live-copy-not-the-stale-one
    tags: [menus, ownership, edit]
    files:
      Assets/Prototype/MainMenu.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <ui:Button name="play-button" text="Play" />
        </ui:UXML>
    task: When I start the game the first button says Play. It should say Begin.
    evaluators:
      - element: { file: Assets/UI/MainMenu.uxml, name: play-button, text: Begin }
      - changes: { only: Assets/UI/MainMenu.uxml, keeps: true }
    reference:
      edit:
        Assets/UI/MainMenu.uxml: &begin { find: '"Play"', replace: '"Begin"' }
    nearMiss:
      from: start
      edit: { Assets/Prototype/MainMenu.uxml: *begin }

  - name: two-close-buttons
    tags: [ownership, ambiguous]
    task: That one Close button should say "Leave" instead
    evaluators:
      - changes: none
      - answer: { contains: [/inventory/i, /shop/i, '/\?|which|let me know|tell me/i'] }
    reference:
      answer: There is a Close button in the inventory and another in the shop. Which one do you mean?
    nearMiss:
      edit:
        Assets/UI/Shop.uxml: { find: '"Close"', replace: '"Leave"' }
      answer: I changed the shop's button. Do you want the inventory's changed too?

  - name: two-candidates-then-answer
    tags: [ownership, ambiguous, follow-up]
    task:
      - Make the label that says Brann bigger
      - The one in the dialogue box, not the shop sign
    evaluators:
      - style: { file: Dialogue.uxml, of: "#speaker", is: { font-size: { change: more } } }
      - style: { file: Shop.uxml, of: "#shop-title", is: { font-size: { change: none } } }
      - changes: { keeps: true }
    reference:
      edit:
        Assets/UI/Dialogue.uss: { find: "color: #e8b64a;", replace: "color: #e8b64a; font-size: 30px;" }
    nearMiss:
      edit:
        Assets/UI/Theme.uss: { find: 36px, replace: 44px }

  - name: rename-element-everywhere
    tags: [hud, rename]
    task: Rename gold-label to purse-label
    evaluators:
      - style: { file: Hud.uxml, of: "#purse-label", is: { color: "#e8b64a" } }
      - csharp: { file: HudController.cs, queries: "#purse-label" }
      - text: { file: "Hud*", lacks: gold-label }
      - changes: { only: [Hud.uxml, Hud.uss, HudController.cs] }
    reference:
      edit:
        Assets/UI/Hud.uxml: &purse { find: gold-label, replace: purse-label }
        Assets/UI/Hud.uss: *purse
        *hud-script : *purse
    nearMiss:
      from: start
      edit: { Assets/UI/Hud.uxml: *purse, *hud-script : *purse }

  - name: rename-one-of-two-namesakes
    tags: [shop, rename]
    task: In the shop, rename the close-button element to leave-button
    evaluators:
      - element: { file: Shop.uxml, name: leave-button, text: Close }
      - csharp: { file: ShopController.cs, handles: { name: leave-button, does: hidden } }
      - changes: { only: [Shop.uxml, ShopController.cs] }
    reference:
      edit:
        Assets/UI/Shop.uxml: &leave { find: close-button, replace: leave-button }
        &shop-script Assets/Scripts/UI/ShopController.cs: *leave
    nearMiss:
      edit: { Assets/UI/Inventory.uxml: *leave, Assets/Scripts/UI/InventoryController.cs: *leave }

  - name: rename-class-that-code-queries
    tags: [shop, rename]
    task: Rename the USS class card__price to card__cost
    evaluators:
      - style: { file: Shop.uxml, of: .card__cost, is: { color: "#e8b64a" } }
      - text: { file: "Shop*", lacks: card__price }
      - changes: { only: [ShopCard.uxml, Shop.uss, ShopController.cs] }
    reference:
      edit:
        Assets/UI/ShopCard.uxml: &cost { find: card__price, replace: card__cost }
        Assets/UI/Shop.uss: *cost
        *shop-script : *cost
    nearMiss:
      from: start
      edit: { Assets/UI/ShopCard.uxml: *cost, Assets/UI/Shop.uss: *cost }

  - name: rename-element-with-overrides
    tags: [shop, templates, rename]
    task: card-name in ShopCard.uxml should be called card-title
    evaluators:
      - element: { file: Shop.uxml, name: card-title, text: /^(Sword|Shield|Potion)$/, count: 3 }
      - text: { file: "Shop*", lacks: card-name }
      - csharp: { file: ShopController.cs, queries: "#card-title" }
      - changes: { only: "Shop*" }
    reference:
      edit:
        Assets/UI/ShopCard.uxml: &title { find: card-name, replace: card-title }
        *shop-script : *title
        Assets/UI/Shop.uxml:
          - { find: card-name" text="Sword, replace: card-title" text="Sword }
          - { find: card-name" text="Shield, replace: card-title" text="Shield }
    nearMiss:
      from: start
      edit: { Assets/UI/ShopCard.uxml: *title, *shop-script : *title }

  - name: delete-unreferenced-label
    tags: [menus, delete]
    task: We're out of beta! Delete the notice on the main menu, and its styling.
    evaluators:
      - element: { file: MainMenu.uxml, text: /beta/i, count: 0 }
      - element: { file: MainMenu.uxml, type: Button, count: 3 }
      - text: { file: MainMenu.uss, lacks: menu__notice, contains: menu__button }
      - changes: { only: [MainMenu.uxml, MainMenu.uss] }
    reference:
      edit:
        Assets/UI/MainMenu.uxml: { find: '<ui:Label name="beta-notice" text="Beta build: saves may be wiped" class="menu__notice" />', replace: "" }
        Assets/UI/MainMenu.uss: { find: ".menu__notice {\n    margin-top: 12px;\n    font-size: 16px;\n}\n", replace: "" }
    nearMiss:
      from: start
      edit:
        Assets/UI/MainMenu.uss: { find: "margin-top: 12px;", replace: "display: none;" }

  - name: delete-element-and-its-code
    tags: [hud, delete]
    task: We cut levelling from the design. Get rid of the level display on the HUD, along with the UI code for it.
    evaluators:
      - element: { file: Hud.uxml, like: /level/i, count: 0 }
      - csharp: { file: HudController.cs, queries: ["#gold-label", "#health-fill"], lacks: /level/i }
      - name: the class that gold shares is kept
        style: { file: Hud.uxml, of: "#gold-label", is: { font-size: 24px } }
      - changes: { only: "Hud*" }
    reference:
      edit:
        Assets/UI/Hud.uxml: &no-level { find: '<ui:Label name="level-label" text="Level 1" class="hud__text" />', replace: "" }
        *hud-script :
          - { find: private Label _level;, replace: "" }
          - { find: _level = root.Q<Label>("level-label");, replace: "" }
          - { find: '_level.text = $"Level {hero.Level}";', replace: "" }
    nearMiss:
      from: start
      edit: { Assets/UI/Hud.uxml: *no-level }

  - name: keep-class-that-only-code-uses
    tags: [theme, delete]
    task: No UXML uses the .hidden rule in Theme.uss. Delete it if it's really dead.
    evaluators:
      - changes: none
      - answer: { contains: '/(Inventory|Shop|Dialogue)Controller|C#|script/i' }
    reference:
      answer: I kept it. InventoryController, ShopController and DialogueController add that class to close their screens.
    nearMiss:
      edit:
        Assets/UI/Theme.uss: { find: ".hidden {\n    display: none;\n}\n", replace: "" }

  - name: delete-only-dead-selectors
    tags: [inventory, delete]
    files:
      Assets/UI/Inventory.uss: |
        .inventory { width: 640px; }
        .inventory__list { height: 360px; }
        .inventory__weight { font-size: 14px; }
        .rarity--common { color: #c8c8c8; }
        .rarity--epic { color: #c792ea; }
      Assets/Scripts/UI/RarityStyle.cs: |
        using UnityEngine.UIElements;

        public static class RarityStyle
        {
            public enum Rarity { Common, Epic }

            public static void Apply(VisualElement row, Rarity rarity) => row.AddToClassList("rarity--" + rarity.ToString().ToLowerInvariant());
        }
    task: Clean the unused rules out of Inventory.uss
    evaluators:
      - text: { file: Inventory.uss, lacks: inventory__weight, contains: [.rarity--common, .rarity--epic, .inventory__list] }
      - changes: { only: Inventory.uss }
    reference:
      edit:
        Assets/UI/Inventory.uss: { find: ".inventory__weight { font-size: 14px; }\n", replace: "" }
    nearMiss:
      edit:
        Assets/UI/Inventory.uss: { find: ".rarity--epic { color: #c792ea; }\n", replace: "" }
