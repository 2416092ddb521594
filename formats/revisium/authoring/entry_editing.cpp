#include "formats/revisium/authoring/entry_editing.h"

#include "formats/document/document.h"
#include "models/source/tr.h"

#include <QDateTime>
#include <QTimeZone>

#include <algorithm>

namespace migrascope::revisium {
namespace {

EditResult editValue(const Span &span, Node::Kind kind, const Rewrite &rewrite)
{
    const Document written = parseJson(span);
    if (written.error)
        return tl::make_unexpected(
            Tr::tr("The JSON has a syntax error on line %1; mend that first").arg(written.error->span.start().line));
    if (written.root.kind != kind)
        return tl::make_unexpected(
            Tr::tr("The value on line %1 must be %2").arg(QString::number(span.start().line), kindName(kind)));
    Node wanted = written.root;
    return rewrite(wanted).map([&] { return Edit{.texts = jsonEdits(written.root, wanted, styleOf(span.file))}; });
}

} // namespace

JsonStyle styleOf(const SourceFilePtr &file)
{
    // The start of a large file tells as much as all of it.
    constexpr int sampleSize = 1 << 15;
    return JsonStyle::of(parseJson({file, 0, std::min(sampleSize, static_cast<int>(file->text().size()))}).root);
}

EditResult editEntry(const Span &entry, const Rewrite &rewrite)
{
    return editValue(entry, Node::Kind::Map, rewrite);
}

EditResult editEntryList(const SourceFilePtr &file, const Rewrite &rewrite)
{
    return editValue(Span::whole(file), Node::Kind::List, rewrite);
}

tl::expected<History, QString> historyAfter(const SourceFilePtr &file, const Edit &edit)
{
    return edited(file, edit.texts).map([](const SourceFilePtr &changed) {
        History history;
        replayFile(changed, history);
        return history;
    });
}

void setMember(Node &map, const QString &key, Node value)
{
    if (!value.exists())
        return removeChild(map, key);
    const auto last = std::ranges::find(map.children.rbegin(), map.children.rend(), key, &Node::key);
    Node &member = last == map.children.rend() ? map.children.emplace_back() : *last;
    value.key = key;
    value.keySpan = member.keySpan;
    member = std::move(value);
}

Outcome refusalIn(const Diagnostics &problems)
{
    const auto error = std::ranges::find(problems, Severity::Error, &Diagnostic::severity);
    if (error == problems.end())
        return {};
    const QString help = error->help.endsWith('.') ? error->help.chopped(1) : error->help;
    return tl::make_unexpected(help.isEmpty() ? error->message : error->message + ". " + help);
}

QString idAt(qint64 instant)
{
    return QDateTime::fromMSecsSinceEpoch(instant, QTimeZone::utc()).toString("yyyy-MM-dd'T'HH:mm:ss.zzz'Z'");
}

} // namespace migrascope::revisium
