# yaml-language-server: $schema=dataset.schema.json
version: 1
description: The USS specialist alone.
target: uss
project: projects/rpg

cases:
  - name: accent-token-to-teal
    tags: [theme, edit]
    task: "Rebrand: our gold accent is now #2ec4b6, on every screen"
    assign: [Assets/UI/Theme.uss, Assets/UI/Dialogue.uss]
    evaluators:
      - style: { file: Shop.uxml, of: { name: /^(shop-title|card-price)$/ }, is: { color: "#2ec4b6" } }
      - style: { file: Hud.uxml, of: "#gold-label", is: { color: "#2ec4b6" } }
      - name: the colour that bypasses the variable
        style: { file: Dialogue.uxml, of: "#speaker", is: { color: "#2ec4b6" } }
      - changes: { only: "*.uss", keeps: true }
    reference:
      edit:
        Assets/UI/Theme.uss: { find: "#e8b64a", replace: "rgb(46, 196, 182)" }
        Assets/UI/Dialogue.uss: { find: "#e8b64a", replace: var(--color-accent) }
    nearMiss:
      from: start
      edit:
        Assets/UI/Theme.uss: { find: "#e8b64a", replace: "#2ec4b6" }

  - name: hover-grows-smoothly
    tags: [menus, animation, edit]
    task: Main menu buttons should scale up a little on hover, animated over 0.15s both in and out
    assign: [Assets/UI/MainMenu.uss]
    show: [Assets/UI/MainMenu.uxml]
    evaluators:
      - style: { of: Button, state: hover, is: { scale: { change: more, from: rest } } }
      - name: the transition is outside the hover rule
        text: { file: MainMenu.uss, contains: '/(^|\})[^{}:]*\{[^}]*transition[^;]*(\.15s|150ms)/' }
      - changes: { only: MainMenu.uss, keeps: true }
    reference:
      edit:
        Assets/UI/MainMenu.uss:
          find: "margin: 4px 0;"
          replace: "margin: 4px 0; transition: scale 0.15s; } .menu__button:hover { scale: 1.05 1.05;"
    nearMiss:
      - edit:
          Assets/UI/MainMenu.uss: { find: "scale: 1.05 1.05", replace: "transform: scale(1.05)" }
      - from: start
        edit:
          Assets/UI/MainMenu.uss: { find: ".menu__notice", replace: ".menu__button:hover { scale: 1.05 1.05; transition: scale 0.15s; } .menu__notice" }

  - name: exact-gap-between-buttons
    tags: [menus, layout, edit]
    task: I want a gap of exactly 20px between the main menu buttons
    assign: [Assets/UI/MainMenu.uss]
    show: [Assets/UI/MainMenu.uxml]
    evaluators:
      - layout: { of: Button, arranged: column, gap: 20 }
      - changes: { only: MainMenu.uss, keeps: true }
    reference:
      - edit:
          Assets/UI/MainMenu.uss: { find: 4px 0, replace: 10px 0 }
      - edit:
          Assets/UI/MainMenu.uss: { find: 4px 0, replace: 0 0 20px }
    nearMiss:
      - edit:
          Assets/UI/MainMenu.uss: { find: 10px 0, replace: 20px 0 }
      - from: start
        edit:
          Assets/UI/MainMenu.uss: { find: "width: 480px;", replace: "width: 480px; gap: 20px;" }

  - name: cards-wrap-into-grid
    tags: [shop, layout, edit]
    task: Shop cards side by side, wrapping onto a new row when they run out of room. Don't resize the cards or the panel.
    assign: [Assets/UI/Shop.uss]
    show: [Assets/UI/Shop.uxml]
    evaluators:
      - layout: { file: Shop.uxml, of: .card, arranged: grid, width: 280 }
      - layout: { file: Shop.uxml, of: "#shop-panel", width: 720 }
      - changes: { only: Shop.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uss: { find: .shop__message, replace: ".shop__wares { flex-direction: row; flex-wrap: wrap; } .shop__message" }
    nearMiss:
      edit:
        Assets/UI/Shop.uss: { find: "flex-direction: row;", replace: "display: flex;" }

  - name: minimap-to-bottom-right
    tags: [hud, layout, edit]
    task: move the minimap to the bottom right corner and make it round
    assign: [Assets/UI/Hud.uss]
    evaluators:
      - layout: { of: "#minimap", at: [bottom, right], width: 200, height: 200 }
      - layout: { of: "#status", at: [top, left] }
      - text: { file: Hud.uss, contains: '/radius:\s*((50|100)%|[1-9]\d{2,}px|var\()/' }
      - changes: { only: Hud.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Hud.uss: { find: "top: 24px;\n    right: 24px;", replace: "bottom: 24px; right: 24px; border-radius: 100px;" }
    nearMiss:
      edit:
        Assets/UI/Hud.uss: { find: "bottom: 24px;", replace: "top: 24px; bottom: 24px;" }

  - name: bold-centred-title
    tags: [inventory, edit]
    task: Center the Inventory heading and make it bold. Only that screen.
    assign: [Assets/UI/Inventory.uss]
    show: [Assets/UI/Inventory.uxml, Assets/UI/Theme.uss]
    evaluators:
      - style: { file: Inventory.uxml, of: "#inventory-title", is: { -unity-font-style: bold } }
      - text: { file: Inventory.uss, contains: '/-unity-text-align:\s*\w+-center|align-self:\s*center/' }
      - layout: { file: Inventory.uxml, of: "#inventory-title", at: center-x }
      - changes: { only: Inventory.uss, keeps: true }
    reference:
      - edit:
          Assets/UI/Inventory.uss: { find: .inventory__list, replace: ".inventory .panel__title { -unity-font-style: bold; -unity-text-align: middle-center; } .inventory__list" }
      - edit:
          Assets/UI/Inventory.uss: { find: .inventory__list, replace: "#inventory-title { -unity-font-style: bold; align-self: center; } .inventory__list" }
    nearMiss:
      edit:
        Assets/UI/Inventory.uss: { find: "-unity-font-style: bold", replace: "font-weight: bold" }

  - name: long-lines-wrap
    tags: [dialogue, repair]
    task: Long dialogue lines run straight out of the side of the box
    assign: [Assets/UI/Dialogue.uss]
    show: [Assets/UI/Dialogue.uxml]
    evaluators:
      - style: { of: "#line", is: { white-space: { oneOf: [normal, pre-wrap] } } }
      - changes: { only: Dialogue.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Dialogue.uss: { find: "font-size: 26px;", replace: "font-size: 26px; white-space: normal;" }
    nearMiss:
      edit:
        Assets/UI/Dialogue.uss: { find: "white-space: normal", replace: "flex-wrap: wrap" }

  - name: ellipsis-on-card-names
    tags: [shop, edit]
    task: When an item name is too long for its shop card, cut it off with "..."
    assign: [Assets/UI/Shop.uss]
    evaluators:
      - style: { file: Shop.uxml, of: .card__name, is: { text-overflow: ellipsis, overflow: hidden, white-space: nowrap } }
      - changes: { only: Shop.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uss: { find: "font-size: 26px;", replace: "font-size: 26px; text-overflow: ellipsis; overflow: hidden;" }
    nearMiss:
      edit:
        Assets/UI/Shop.uss: { find: " overflow: hidden;", replace: "" }

  - name: modifier-beats-name-selector
    tags: [hud, specificity, edit]
    task: My code adds the class "broke" to the gold label when you can't afford something. Make it go red then.
    assign: [Assets/UI/Hud.uss]
    show: [Assets/UI/Hud.uxml]
    evaluators:
      - style: { of: "#gold-label", withClass: broke, is: { color: { looks: red } } }
      - style: { of: Label, is: { color: { change: none } } }
      - changes: { only: Hud.uss }
    reference:
      edit:
        Assets/UI/Hud.uss: { find: .hud__minimap, replace: "#gold-label.broke { color: #ff5a52; } .hud__minimap" }
    nearMiss:
      edit:
        Assets/UI/Hud.uss: { find: "#gold-label.broke", replace: .broke }

  - name: gamepad-focus-outline
    tags: [menus, accessibility, edit]
    task: With a gamepad you can't tell which button is selected. Give the selected one a 3px border in our accent colour, everywhere.
    assign: [Assets/UI/Theme.uss]
    evaluators:
      - style: { file: Shop.uxml, of: Button, state: focus, is: { border-width: 3px, border-color: "#e8b64a" } }
      - changes: { only: Theme.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Theme.uss: { find: .hidden, replace: ".button:focus { border-width: 3px; border-color: var(--color-accent); } .hidden" }
    nearMiss:
      - edit:
          Assets/UI/Theme.uss: { find: ":focus", replace: ":selected" }
      - edit:
          Assets/UI/Theme.uss: { find: "border-width: 3px; border-color:", replace: "border: 3px solid" }

  - name: last-button-to-the-right
    tags: [inventory, layout, edit]
    task: Push the last button of the inventory's action row over to the right edge; the first two stay together on the left
    assign: [Assets/UI/Inventory.uss]
    show: [Assets/UI/Inventory.uxml]
    evaluators:
      - layout: { of: { name: /^(use|drop)-button$/ }, arranged: row, gap: { max: 24 }, width: { max: 160 } }
      - layout: { of: { name: /^(drop|close)-button$/ }, arranged: row, gap: { min: 250 } }
      - changes: { only: Inventory.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Inventory.uss: { find: .inventory__list, replace: "#close-button { margin-left: auto; } .inventory__list" }
    nearMiss:
      - edit:
          Assets/UI/Inventory.uss: { find: "#close-button", replace: ".button:last-child" }
      - edit:
          Assets/UI/Inventory.uss: { find: "margin-left: auto", replace: "align-self: flex-end" }

  - name: progress-bar-fill-colour
    tags: [hud, control-parts, create]
    files:
      Assets/UI/Boss.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="Boss.uss" />
            <ui:ProgressBar name="boss-health" title="Ash Drake" value="70" />
            <ui:ProgressBar name="boss-stagger" value="20" />
        </ui:UXML>
      Assets/UI/Boss.uss: ""
    task: The filled part of the boss health bar should be red and the filled part of the stagger bar yellow
    assign: [Assets/UI/Boss.uss]
    show: [Assets/UI/Boss.uxml]
    evaluators:
      - style: { of: { class: unity-progress-bar__progress, in: "#boss-health" }, is: { background-color: { looks: red } } }
      - style: { of: { class: unity-progress-bar__progress, in: "#boss-stagger" }, is: { background-color: { looks: yellow } } }
      - changes: { only: Boss.uss }
    reference:
      write:
        Assets/UI/Boss.uss: |
          #boss-health .unity-progress-bar__progress { background-color: #c62828; }
          #boss-stagger .unity-progress-bar__progress { background-color: #f2d024; }
    nearMiss:
      edit:
        Assets/UI/Boss.uss: { find: "#boss-health .unity", replace: "#boss-health > .unity" }

  - name: dim-backdrop-only
    tags: [shop, edit]
    task: Dim the game behind the shop with 60% black. The shop panel itself stays solid.
    assign: [Assets/UI/Shop.uss]
    show: [Assets/UI/Shop.uxml]
    evaluators:
      - style: { file: Shop.uxml, of: "#shop", is: { background-color: "rgba(0, 0, 0, 0.6)", opacity: 1 } }
      - style: { file: Shop.uxml, of: "#shop-panel", is: { background-color: { change: none } } }
      - changes: { only: Shop.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Shop.uss: { find: .shop__message, replace: "#shop { background-color: rgba(0, 0, 0, 0.6); } .shop__message" }
    nearMiss:
      - edit:
          Assets/UI/Shop.uss: { find: "rgba(0, 0, 0, 0.6)", replace: "black; opacity: 0.6" }
      - edit:
          Assets/UI/Shop.uss: { find: "#shop {", replace: ".shop {" }

  - name: port-web-css
    tags: [hud, repair]
    files:
      Assets/UI/Tip.uxml: |
        <ui:UXML xmlns:ui="UnityEngine.UIElements">
            <Style src="Tip.uss" />
            <ui:Label name="tip" text="Rest at a campfire to save" class="tip" />
        </ui:UXML>
      Assets/UI/Tip.uss: |
        .tip {
            width: 50vw;
            padding: 1rem;
            font-size: 1.5rem;
            color: white;
            background: #202830;
            border: 2px solid #88aacc;
        }
    task: I pasted this from our website (1rem is 16px there) and Unity ignores all of it. Same look please.
    assign: [Assets/UI/Tip.uss]
    evaluators:
      - proofs: { without: /^uss\// }
      - style: { of: "#tip", is: { width: 50%, padding: 16px, font-size: 24px, color: white, background-color: "#202830", border-width: 2px, border-color: "#88aacc" } }
      - changes: { only: Tip.uss }
    reference:
      write:
        Assets/UI/Tip.uss: |
          .tip { width: 50%; padding: 16px; font-size: 24px; color: white; background-color: #202830; border-width: 2px; border-color: #88aacc; }
    nearMiss:
      edit:
        Assets/UI/Tip.uss: { find: "background-color:", replace: "background:" }

  - name: one-selector-kills-sheet
    tags: [menus, repair]
    files:
      Assets/UI/MainMenu.uss: |
        .menu {
            width: 480px;
        }

        .menu__button:not(#quit-button) {
            -unity-font-style: bold;
        }

        .menu__notice {
            font-size: 16px;
        }
    task: I tried to make every menu button but Quit bold, and now nothing in MainMenu.uss applies at all??
    assign: [Assets/UI/MainMenu.uss]
    show: [Assets/UI/MainMenu.uxml]
    evaluators:
      - style: { of: { name: /^(play|options)-button$/ }, is: { -unity-font-style: bold } }
      - style: { of: "#quit-button", is: { -unity-font-style: normal } }
      - layout: { of: "#menu-panel", width: 480 }
      - changes: { only: MainMenu.uss }
    reference:
      - edit:
          Assets/UI/MainMenu.uss: { find: ".menu__button:not(#quit-button)", replace: "#quit-button { -unity-font-style: normal; } .menu__button" }
      - edit:
          Assets/UI/MainMenu.uss: { find: ".menu__button:not(#quit-button)", replace: "#play-button, #options-button" }
    nearMiss:
      from: start
      edit:
        Assets/UI/MainMenu.uss: { find: ":not(#quit-button)", replace: "" }

  - name: dialogue-fits-portrait
    tags: [dialogue, layout, repair]
    task: On a phone in portrait the dialogue box is a thin sliver. It should be 90% of the screen's width but never over 1200px, still centred at the bottom.
    assign: [Assets/UI/Dialogue.uss]
    show: [Assets/UI/Dialogue.uxml]
    evaluators:
      - layout: { size: 1920x1080, of: "#dialogue-box", width: 1200, at: [bottom, center-x] }
      # The panel scales with the screen, so 1080x2400 is 776 units wide.
      - layout: { size: 1080x2400, of: "#dialogue-box", width: 698, at: [bottom, center-x] }
      - changes: { only: Dialogue.uss, keeps: true }
    reference:
      edit:
        Assets/UI/Dialogue.uss:
          - { find: "right: 360px;", replace: "width: 90%; max-width: 1200px;" }
          - { find: "left: 360px;", replace: "left: 50%; translate: -50% 0;" }
    nearMiss:
      edit:
        Assets/UI/Dialogue.uss: { find: "left: 50%; translate: -50% 0;", replace: "left: 5%;" }

  - name: selected-row-highlight
    tags: [listview, control-parts, edit, older-unity]
    project: projects/racer
    task: The selected car in the garage list should have the same yellow background as the RACE button
    assign: [Assets/_Game/Styles/Racer.uss]
    show: [Assets/_Game/Layouts/Garage.uxml]
    evaluators:
      - text:
          file: Racer.uss
          contains: '/\.unity-(collection|list)-view__item(--selected|:checked|:selected)[^{]*\{[^}]*background-color:\s*(rgba?\(255,\s*196,\s*0|#ffc400|var\()/i'
      - style: { file: Garage.uxml, of: "#BtnRace", is: { background-color: { change: none } } }
      - changes: { only: Racer.uss, keeps: true }
    reference:
      edit:
        Assets/_Game/Styles/Racer.uss:
          find: .statText
          replace: ".carList .unity-collection-view__item--selected { background-color: rgb(255, 196, 0); color: rgb(16, 20, 24); }\n.statText"
    nearMiss:
      edit:
        Assets/_Game/Styles/Racer.uss: { find: .unity-collection-view__item--selected, replace: .selected }

  - name: cover-background-2021
    tags: [menus, edit, older-unity]
    project: projects/racer
    task: I set a photo as GarageRoot's background image from code and it's squashed on ultrawide. It should cover the screen and get cropped instead.
    assign: [Assets/_Game/Styles/Racer.uss]
    show: [Assets/_Game/Layouts/Garage.uxml]
    evaluators:
      - proofs: { without: uss/unknown-property }
      - text: { file: Racer.uss, contains: '/(\.garageRoot|#GarageRoot)\s*\{[^}]*-unity-background-scale-mode:\s*scale-and-crop/' }
      - changes: { only: Racer.uss, keeps: true }
    reference:
      edit:
        Assets/_Game/Styles/Racer.uss: { find: "padding: 40px;", replace: "padding: 40px; -unity-background-scale-mode: scale-and-crop;" }
    nearMiss:
      edit:
        Assets/_Game/Styles/Racer.uss: { find: "-unity-background-scale-mode: scale-and-crop", replace: "background-size: cover" }
