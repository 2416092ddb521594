#include "models/comparison/exports.h"
#include "models/schema/ddl/comments.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <QHash>

namespace migrascope {
namespace {

QString backticksBeyond(const QString &text, qsizetype least)
{
    QString fence(least, '`');
    while (text.contains(fence))
        fence += '`';
    return fence;
}

QString markdownText(const QString &text)
{
    QString escaped;
    for (const QChar each : ddl::onOneLine(text))
        escaped += QStringView(u"\\`*_[]<>&|~#!$@").contains(each) ? QString('\\') + each : QString(each);
    return escaped;
}

QString codeSpan(const QString &text)
{
    if (text.isEmpty())
        return {};
    const QString line = ddl::onOneLine(text);
    const QString fence = backticksBeyond(line, 1);
    const QString space = line.contains('`') || line != line.trimmed() ? " " : "";
    return fence + space + line + space + fence;
}

/// A table is cut into cells before code spans are read, and readers disagree about a backslash before a pipe.
QString codeCell(const QString &text)
{
    return text.contains("\\|") ? markdownText(text) : codeSpan(text).replace('|', "\\|");
}

QString fenced(const QString &language, const QString &text)
{
    const QString fence = backticksBeyond(text, 3);
    return fence + language + '\n' + text + '\n' + fence;
}

QString verbText(Verb verb)
{
    return verb == Verb::Add      ? Tr::tr("Added")
           : verb == Verb::Drop   ? Tr::tr("Dropped")
           : verb == Verb::Rename ? Tr::tr("Renamed")
                                  : Tr::tr("Altered");
}

/// The changes of one table with all that belongs to it, or of one free object.
using Section = QList<ChangeDescription>;

QList<Section> sectionsOf(const Comparison &comparison)
{
    QHash<ObjectId, Section> byId;
    for (const Change &change : comparison.changes) {
        const ChangeDescription description = describe(change);
        const bool isObject = comparison.before.object(description.id) || comparison.after.object(description.id);
        byId[isObject ? description.id : description.table->id] << description;
    }
    QList<Section> sections;
    ObjectId last = 0;
    for (const ObjectId id : ddl::inReadingOrder(comparison.before, comparison.after)) {
        for (const ChangeDescription &description : byId.value(id)) {
            const ObjectId subject = description.table ? description.table->id : description.id;
            if (std::exchange(last, subject) != subject)
                sections.emplace_back();
            sections.last() << description;
        }
    }
    return sections;
}

QString sideOf(const Comparison &comparison, ObjectId id, bool isAfter)
{
    return isAfter ? ddl::definitionOf(comparison.after, id, comparison.afterNotation)
                   : ddl::definitionOf(comparison.before, id, comparison.beforeNotation);
}

/// For a text that is too long for a cell.
QString beforeAndAfter(const ChangeDescription &change)
{
    QStringList blocks{
        QString("%1 %2 %3:").arg(verbText(change.verb), markdownText(change.noun), codeSpan(change.name))};
    if (change.verb == Verb::Alter)
        blocks << Tr::tr("Before") << fenced("sql", change.before) << Tr::tr("After") << fenced("sql", change.after);
    else
        blocks << fenced("sql", change.before + change.after);
    return blocks.join("\n\n");
}

QStringList blocksOf(const Comparison &comparison, const Section &section)
{
    constexpr qsizetype widestCell = 160;
    const ChangeDescription &first = section.first();
    const QString subject = first.table
                                ? markdownText(nounOf(*first.table)) + ' ' + codeSpan(first.table->qualifiedName())
                                : markdownText(first.noun) + ' ' + codeSpan(first.name);
    const Verb verb = first.isWholeTable || !first.table ? first.verb : Verb::Alter;
    QStringList blocks{"## " + verbText(verb) + ' ' + subject};
    if (verb == Verb::Add || verb == Verb::Drop) {
        QStringList definitions;
        for (const ChangeDescription &change : section)
            definitions << sideOf(comparison, change.id, change.verb != Verb::Drop);
        definitions.removeAll(QString());
        return blocks << fenced("sql", definitions.join('\n'));
    }
    QStringList rows;
    QStringList longOnes;
    for (const ChangeDescription &change : section) {
        const QString texts = change.before + change.after;
        if (change.verb != Verb::Rename && (texts.contains('\n') || texts.size() > 2 * widestCell))
            longOnes << beforeAndAfter(change);
        else
            rows << QString("| %1 %2 | %3 | %4 | %5 |")
                        .arg(verbText(change.verb), markdownText(change.noun), codeCell(change.name),
                             codeCell(change.before), codeCell(change.after));
    }
    if (!rows.isEmpty())
        blocks << Tr::tr("| Change | Name | Before | After |") + "\n|---|---|---|---|\n" + rows.join('\n');
    return blocks + longOnes;
}

QString bulleted(const QStringList &sentences)
{
    QStringList items;
    for (const QString &sentence : sentences)
        items << "- " + markdownText(sentence);
    return items.join('\n');
}

} // namespace

QString markdownOf(const Comparison &comparison)
{
    const int count = static_cast<int>(comparison.changes.size());
    QStringList blocks{"# " + markdownText(comparison.title()),
                       count == 0 ? Tr::tr("No changes.") : Tr::tr("%n change(s).", nullptr, count)};
    if (const QStringList doubts = comparison.doubts(); !doubts.isEmpty())
        blocks << "## " + Tr::tr("Uncertain") << bulleted(doubts);
    for (const Section &section : sectionsOf(comparison))
        blocks << blocksOf(comparison, section);
    if (!comparison.setAside.isEmpty())
        blocks << "## " + Tr::tr("Set aside") << bulleted(comparison.setAside);
    return blocks.join("\n\n") + '\n';
}

} // namespace migrascope
