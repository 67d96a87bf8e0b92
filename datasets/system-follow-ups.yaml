# yaml-language-server: $schema=dataset.schema.json
version: 1
description: End to end. Conversations, in which a later request makes sense only after the earlier ones.
project: projects/rpg
tags: [follow-up]

evaluators:
  - name: nothing is lost
    changes: { keeps: true }

cases:
  - name: add-then-move-then-wire
    tags: [menus, edit]
    task:
      - Add a Wishlist button to the main menu
      - put it below Quit
      - and have it open https://store.example/emberfall
    evaluators:
      - element: { file: MainMenu.uxml, type: Button, text: /wishlist/i, count: 1 }
      - layout: { file: MainMenu.uxml, of: { type: Button, text: /wishlist/i }, below: "#quit-button" }
      - csharp: { handles: { text: /wishlist/i, does: Application.OpenURL }, contains: "https://store.example/emberfall" }
    reference:
      edit:
        Assets/UI/MainMenu.uxml:
          find: <ui:Label name="beta-notice"
          replace: <ui:Button name="wishlist-button" text="Wishlist" class="button menu__button" /><ui:Label name="beta-notice"
        Assets/Scripts/UI/MainMenuController.cs:
          find: _play.clicked += Play;
          replace: _play.clicked += Play; root.Q<Button>("wishlist-button").clicked += () => Application.OpenURL("https://store.example/emberfall");
    nearMiss:
      edit:
        Assets/UI/MainMenu.uxml: { find: '<ui:Button name="quit', replace: '<ui:Button text="Wishlist" class="button" /><ui:Button name="quit' }

  - name: take-back-half
    tags: [hud, edit]
    task:
      - Make the minimap 300x300 and the health bar's fill red
      - Hmm, no. The colour was better before. Keep the size though.
    evaluators:
      - layout: { file: Hud.uxml, of: "#minimap", width: 300, height: 300 }
      - style: { file: Hud.uxml, of: "#health-fill", is: { background-color: { change: none } } }
    reference:
      edit:
        Assets/UI/Hud.uss: { find: "width: 200px;\n    height: 200px;", replace: "width: 300px; height: 300px;" }
    nearMiss:
      edit:
        Assets/UI/Hud.uss: { find: "#4caf50", replace: green }

  - name: restore-old-wording
    tags: [menus, edit]
    task:
      - Make the small print at the bottom of the main menu say "Early Access", at 20px
      - Legal wants the old wording back. The size can stay.
    evaluators:
      - element: { file: MainMenu.uxml, name: beta-notice, text: "Beta build: saves may be wiped" }
      - style: { file: MainMenu.uxml, of: "#beta-notice", is: { font-size: 20px } }
    reference:
      edit:
        Assets/UI/MainMenu.uss: { find: 16px, replace: 20px }
    nearMiss:
      edit:
        Assets/UI/MainMenu.uxml: { find: "Beta build: saves may be wiped", replace: Beta build }

  - name: same-again-elsewhere
    tags: [inventory, shop, edit]
    task:
      - Give the inventory panel 16px rounded corners and a 2px border in the accent colour
      - Nice. Same for the shop, but leave the other screens.
    evaluators:
      - style: { file: Inventory.uxml, of: "#inventory-panel", is: &framed { border-radius: 16px, border-width: 2px, border-color: "#e8b64a" } }
      - style: { file: Shop.uxml, of: "#shop-panel", is: *framed }
      - style: { file: MainMenu.uxml, of: "#menu-panel", is: { border-radius: { change: none }, border-width: { change: none } } }
    reference:
      edit:
        Assets/UI/Theme.uss: { find: .hidden, replace: ".inventory, .shop { border-radius: 16px; border-width: 2px; border-color: var(--color-accent); } .hidden" }
    nearMiss:
      edit:
        Assets/UI/Theme.uss: { find: ".inventory, .shop", replace: .panel }

  - name: ask-then-fix
    tags: [inventory, question, repair]
    task:
      - { task: "Why does nothing happen when I click Drop?", mode: ask }
      - ok do it
    evaluators:
      - csharp: { file: InventoryController.cs, handles: { name: drop-button, does: '/[bB]ag\.Remove\(/' } }
      - changes: { only: InventoryController.cs }
    reference:
      edit:
        &inventory Assets/Scripts/UI/InventoryController.cs:
          find: _use.clicked += UseSelected;
          replace: _use.clicked += UseSelected; root.Q<Button>("drop-button").clicked += () => Game.Bag.Remove(_list.selectedItem as Item);
    nearMiss:
      edit:
        *inventory : { find: Game.Bag.Remove(_list.selectedItem as Item), replace: Debug.Log("Drop") }

  - name: plan-then-amend
    tags: [dialogue, plan, edit]
    task:
      - { task: "I'd like a Skip button in the dialogue box that ends the whole conversation", mode: plan }
      - Go ahead, but label it "Leave"
    evaluators:
      - element: { file: Dialogue.uxml, text: /skip/i, count: 0 }
      - csharp: { handles: { type: Button, text: Leave, in: "#dialogue-box", does: [_lines.Clear, hidden] } }
    reference:
      edit:
        Assets/UI/Dialogue.uxml: { find: "<ui:Button", replace: '<ui:Button name="skip-button" text="Leave" class="button dialogue__next" /><ui:Button' }
        &dialogue Assets/Scripts/UI/DialogueController.cs:
          find: _next.clicked += Advance;
          replace: _next.clicked += Advance; root.Q<Button>("skip-button").clicked += () => { _lines.Clear(); Advance(); };
    nearMiss:
      edit:
        *dialogue : { find: _lines.Clear(); Advance();, replace: _box.AddToClassList("hidden"); }

  - name: standing-rule-from-first-turn
    tags: [hud, edit, older-unity]
    project: projects/racer
    task:
      - For everything today, no inline styles and don't touch any C#. First, move the dashboard to the bottom right.
      - Now add a "P1" position label above the speed, 64px
    evaluators:
      - layout: { file: RaceHud.uxml, of: "#Dashboard", at: [bottom, right] }
      - layout: { file: RaceHud.uxml, of: { text: P1 }, above: "#LblSpeed" }
      - style: { file: RaceHud.uxml, of: { text: P1 }, is: { font-size: 64px } }
      - text: { file: RaceHud.uxml, lacks: style= }
      - changes: { only: ["*.uxml", "*.uss"] }
    reference:
      edit:
        Assets/_Game/Layouts/RaceHud.uxml: { find: '<Label name="LblSpeed"', replace: '<Label name="LblPosition" text="P1" class="statText positionText" /><Label name="LblSpeed"' }
        Assets/_Game/Styles/Racer.uss:
          - { find: "left: 32px", replace: "right: 32px" }
          - { find: .bigButton, replace: ".positionText { font-size: 64px; }\n.bigButton" }
    nearMiss:
      edit:
        Assets/_Game/Layouts/RaceHud.uxml: { find: ' positionText"', replace: '" style="font-size: 64px;"' }
