using System.Collections.Generic;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>How a turn ended, and what it cost.</summary>
    internal sealed class ReportView : IBlockView
    {
        private readonly Message report;
        private readonly string remark;

        public ReportView(ReportBlock block) => (report, remark) = (block.Report, block.Remark);

        public VisualElement Root { get; } = Elements.Load("Report");

        public static void AddEvidence(VisualElement parent, Message from)
        {
            AddList(parent, "Findings", from.Findings, "dot dot--warning");
            AddList(parent, "Proved", from.Proved, "dot dot--good");
            AddList(parent, "Not proved", from.NotProved, "dot");
        }

        public void Redraw()
        {
            var applied = report.Status == "applied";
            Root.Q("report-light").EnableInClassList("dot--good", applied || report.Status == "undone");
            Root.Q("report-light").EnableInClassList("dot--bad", report.Status == "failed");
            Root.Q<Label>("report-title").SetText(TitleOf(report.Status));
            Root.Q<Label>("report-usage").ShowText(report.Usage?.Brief());
            Root.Q<Label>("report-error").ShowText(report.Error);
            Root.Q<Label>("report-summary").ShowText(remark);
            var details = Root.Q("report-details");
            if (applied)
            {
                foreach (var file in report.Files)
                {
                    var row = details.AddBox("step");
                    row.AddLabel(file.Action, "step__name");
                    if (file.Action != "delete" && Link.Parse(System.Uri.EscapeDataString(file.Path)) is { } link)
                    {
                        row.AddLink(link);
                    }
                    else
                    {
                        row.AddLabel(file.Path, "small text grow");
                    }
                }

                AddEvidence(details, report);
            }
            else if (report.Error != null)
            {
                details.AddButton("Copy the error", "link", () => GUIUtility.systemCopyBuffer = report.Error);
            }
        }

        private static void AddList(VisualElement parent, string title, List<string> items, string dotClasses)
        {
            if (items.Count > 0)
            {
                parent.AddLabel(title, "small strong evidence__title");
            }

            foreach (var item in items)
            {
                var row = parent.AddBox("evidence");
                row.AddBox(dotClasses);
                row.AddLabel(item, "small text grow");
            }
        }

        private static string TitleOf(string status) => status switch
        {
            "applied" => "Applied",
            "proposed" => "Proposed only",
            "planned" => "Planned",
            "answered" => "Answered",
            "rejected" => "Rejected",
            "cancelled" => "Stopped",
            "undone" => "Undone",
            "failed" => "Failed",
            _ => status,
        };
    }
}
