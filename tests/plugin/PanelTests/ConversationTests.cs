using System.Linq;
using NUnit.Framework;

namespace Panelwright.UI.Tests
{
    public sealed class ConversationTests
    {
        private const string Request = "{type:'request',text:'go',mode:'agent'}";

        [Test]
        public void ARestartVoidsTheReplySoFar()
        {
            var conversation = Of(Request, Says("Hel"), "{type:'restart',agent:'orchestrator',text:'overloaded'}", Says("Hi"), "{type:'report',status:'answered',summary:'Hi'}");
            Assert.That(string.Concat(conversation.Blocks.OfType<ProseBlock>().Select(block => block.Text)), Is.EqualTo("Hi"));
        }

        [Test]
        public void WhatTheSummaryAddsIsShownOnce()
        {
            var conversation = Of(Request, Says("Done."), "{type:'report',status:'applied',summary:'Done.\\n\\nSave the scene.'}");
            Assert.That(conversation.Blocks.OfType<ProseBlock>().Single().Text, Is.EqualTo("Done."));
            Assert.That(conversation.Blocks.OfType<ReportBlock>().Single().Remark, Is.EqualTo("Save the scene."));
        }

        [Test]
        public void EachFailureLandsOnItsOwnCard()
        {
            var cards = Of(
                Request,
                "{type:'delegation',agent:'uss',id:'1',text:'style'}",
                "{type:'delegation',agent:'scene',id:'2',text:'wire'}",
                "{type:'agent',agent:'uss',state:'working'}",
                "{type:'call',agent:'uss',id:'2',name:'edit_file',text:'a.uss'}",
                "{type:'result',agent:'uss',id:'2',failed:true,text:'no match'}",
                "{type:'result',agent:'orchestrator',id:'2',failed:true,text:'no UXML'}",
                "{type:'a later kind of entry'}",
                "{type:'report',status:'cancelled',summary:''}").Blocks.OfType<AgentBlock>();
            Assert.That(cards.Select(card => $"{card.Agent} {card.State} {card.Steps.Single().Problem}"), Is.EqualTo(new[] { "uss stopped no match", "scene failed no UXML" }));
        }

        [Test]
        public void UsageIsCountedOnceAndAnUnknownPriceStaysUnknown()
        {
            var conversation = Of(
                Request,
                "{type:'agent',agent:'uss',state:'working'}",
                "{type:'agent',agent:'uss',state:'done',usage:{requests:1,inputTokens:1000,outputTokens:10,cost:0.002}}");
            Assert.That(conversation.Usage.Brief(), Is.EqualTo("1,010 tokens · $0.002"));
            conversation.Add(Message.Parse("{type:'report',status:'answered',summary:'',usage:{requests:3,inputTokens:3000,outputTokens:30,cost:null}}"));
            Assert.That(conversation.Usage.InFull(), Is.EqualTo("cost unknown · 3,000 tokens in, 30 out · 3 requests"));
        }

        private static string Says(string text) => $"{{type:'text',agent:'orchestrator',text:'{text}'}}";

        private static Conversation Of(params string[] entries)
        {
            var conversation = new Conversation();
            entries.Select(Message.Parse).ToList().ForEach(conversation.Add);
            return conversation;
        }
    }
}
