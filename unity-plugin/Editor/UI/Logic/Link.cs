using System;
using System.Text.RegularExpressions;

namespace Panelwright.UI
{
    /// <summary>Where a click in a model's text may lead: a web page, or an asset of this project.</summary>
    internal sealed class Link
    {
        private static readonly Regex AssetPath = new Regex(@"^(Assets|Packages)(/(?!\.\.?(/|$))[^/\\:\p{C}]+)+\z");

        private Link(string target, bool isWeb)
        {
            Target = target;
            IsWeb = isWeb;
        }

        public string Target { get; }

        public bool IsWeb { get; }

        /// <summary>Null for any other target. A user name is refused too: it can pose as the host.</summary>
        public static Link Parse(string target)
        {
            var path = Uri.UnescapeDataString(target);
            if (AssetPath.IsMatch(path))
            {
                return new Link(path, false);
            }

            return Uri.TryCreate(target, UriKind.Absolute, out var url) && (url.Scheme == "http" || url.Scheme == "https") && url.UserInfo.Length == 0
                ? new Link(url.AbsoluteUri, true)
                : null;
        }
    }
}
