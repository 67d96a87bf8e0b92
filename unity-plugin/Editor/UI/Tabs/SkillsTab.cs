using System;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The skills that the agents can use, and why they cannot use the others.</summary>
    internal sealed class SkillsTab : Tab
    {
        public override string Title => "Skills";

        public override int Order => 20;

        public override void Refresh()
        {
            if (Session.Skills == null)
            {
                Session.FindSkills();
            }

            Root.Q<Label>("skills-notice").ShowText(Session.Socket == null ? "The service is not connected." : Session.Notice);
            var list = Root.Q("skills");
            list.Fill(Session.Skills ?? Array.Empty<Skill>(), skill => Add(list.AddBox("card"), skill));
            list.SetEnabled(Session.IsReady);
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("SkillsTab");
            root.Q<Button>("find-skills").clicked += () => Act(Session.FindSkills);
            return root;
        }

        private void Add(VisualElement card, Skill skill)
        {
            var row = card.AddBox("row");
            if (skill.Status == "on" || skill.Status == "off")
            {
                var toggle = row.AddStyled(new Toggle { name = $"skill-{skill.Name}", text = Wording.Escaped(skill.Name) }, "switch grow");
                toggle.SetValueWithoutNotify(skill.Status == "on");
                toggle.RegisterValueChangedCallback(change => Act(() =>
                {
                    // It shows what is saved, so it moves only when the service has answered.
                    toggle.SetValueWithoutNotify(change.previousValue);
                    Session.SwitchSkill(skill.Name, change.newValue);
                }));
            }
            else
            {
                row.AddLabel(skill.Name, "strong text grow");
                row.AddLabel(skill.Status, skill.Status == "refused" ? "badge badge--bad" : "badge badge--warning");
            }

            row.AddLabel(skill.Source, "badge");
            card.AddLabel(skill.Description, "small text");
            card.AddLabel(skill.Source == "built-in" ? null : skill.Path, "small muted text");
            skill.Problems.ForEach(problem => card.AddLabel(problem, "problem"));
        }
    }
}
