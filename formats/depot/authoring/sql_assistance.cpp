#include "formats/depot/authoring/sql_assistance.h"

#include "formats/depot/authoring/mentions.h"
#include "formats/depot/sql/physical_names.h"
#include "formats/sql/assist/sql_assistance.h"

#include <QRegularExpression>

namespace migrascope::depot {

namespace {

/// Each substitution becomes a bare name of the same length, so that all places stay those of the file.
QByteArray withBareNames(QByteArray text)
{
    for (const Substitution &each : substitutionsIn(text)) {
        const int length = each.end - each.begin;
        text.replace(each.begin, length,
                     each.isAlias ? ("  " + each.name.toUtf8()).leftJustified(length, ' ', true)
                                  : QByteArray(length, '_'));
    }
    return text;
}

/// The SQL of an entry as the tools for plain SQL can read it.
struct PlainSql {
    PlainSql(const Cursor &cursor, const Definitions &definitions)
    {
        const SourceFilePtr &file = cursor.word.file;
        const Span literal(file->withText(withBareNames(file->text())), cursor.word.begin, cursor.word.end);
        text = Excerpt::ofString(literal, QString::fromUtf8(withBareNames(cursor.text.toUtf8())));
        for (const Node &alias : cursor.owner["using"].children) {
            const Definition definition = definitions.value(alias.text);
            Table table;
            table.name = alias.key.toLower();
            for (const AuroraColumn &stored : auroraColumnsOf(definition)) {
                Column &column = table.columns.emplaceBack();
                const Property *property = definition.property(stored.property);
                column.name = stored.name;
                column.type = stored.type;
                column.nullable = property && !property->required;
                column.source = property ? property->span : definition.nameSpan;
            }
            if (!schema.table({}, table.name))
                schema.put(table);
        }
    }

    Excerpt text;
    Schema schema;
};

/// The `@{alias}` or `{{PLACEHOLDER}}` that the cursor is in, closed or not. Its span is null if there is none.
struct OpenSubstitution {
    Span span{};
    QString typed{};
    QString name{};
    bool isAlias = false;

    static OpenSubstitution at(const Cursor &cursor)
    {
        static const QRegularExpression pattern(R"((@\{?|\{\{)([\w\x80-\xff-]*+)\}{0,2})");
        const Span &word = cursor.word;
        const QString written = QString::fromLatin1(word.file->text().mid(word.begin, word.end - word.begin));
        for (const QRegularExpressionMatch &match : pattern.globalMatch(written)) {
            const auto place = [&](qsizetype offset) { return word.begin + static_cast<int>(offset); };
            const int nameBegin = place(match.capturedStart(2));
            if (cursor.offset > place(match.capturedStart()) && cursor.offset <= place(match.capturedEnd(2)) &&
                (match.captured(1) != u"@" || match.capturedLength(2) == 0))
                return {{word.file, place(match.capturedStart()), place(match.capturedEnd())},
                        Span(word.file, nameBegin, std::max(nameBegin, cursor.offset)).text(),
                        QString::fromUtf8(match.captured(2).toLatin1()),
                        match.captured().startsWith(u'@')};
        }
        return {};
    }
};

QList<Completion> aliasItems(const Cursor &cursor)
{
    static const QRegularExpression plain(R"(\A[\w-]+\z)", QRegularExpression::UseUnicodePropertiesOption);
    QList<Completion> items;
    for (const Node &alias : cursor.owner["using"].children) {
        if (alias.key.contains(plain))
            items << Completion{Completion::Kind::Table, alias.key, alias.text, "@{" + alias.key + u'}'};
    }
    return items;
}

} // namespace

Completions completeSql(const Cursor &cursor, const Definitions &definitions)
{
    if (const OpenSubstitution open = OpenSubstitution::at(cursor); open.span.isValid()) {
        Completions result{open.span, open.typed, open.isAlias ? aliasItems(cursor) : QList<Completion>()};
        for (const Word &word : open.isAlias ? Words() : placeholderWords())
            result.items << Completion{Completion::Kind::Word, word.name, {}, "{{" + word.name + "}}"};
        return result;
    }
    const PlainSql plain(cursor, definitions);
    Completions result = sql::complete(Dialect::Postgres, plain.text, cursor.offset, plain.schema);
    if (result.replaced.isValid())
        result.replaced.file = cursor.word.file;
    const bool wantsTable = result.items.removeIf([&](const Completion &item) {
        return item.kind == Completion::Kind::Table && plain.schema.table({}, item.label);
    }) > 0;
    // PostgreSQL's words need not be Snowflake's.
    if (cursor.owner["dialect"].text != u"aurora")
        result.items.removeIf([](const Completion &item) { return item.kind != Completion::Kind::Column; });
    const auto firstOther = std::ranges::find_if(
        result.items, [](const Completion &item) { return item.kind != Completion::Kind::Column; });
    const qsizetype columns = firstOther - result.items.begin();
    if (wantsTable)
        result.items = result.items.mid(0, columns) + aliasItems(cursor) + result.items.mid(columns);
    return result;
}

std::optional<Mention> mentionInSql(const Cursor &cursor, const Definitions &definitions)
{
    if (const OpenSubstitution open = OpenSubstitution::at(cursor); open.span.isValid()) {
        return open.isAlias
                   ? mentionOfSchema(open.span, definitionNamed(definitions, cursor.owner["using"][open.name].text))
                   : mentionOfWord(open.span, placeholderWords(), open.name);
    }
    const PlainSql plain(cursor, definitions);
    std::optional<Mention> mention =
        sql::mentionAt(Dialect::Postgres, plain.text, cursor.offset, History(), plain.schema);
    if (mention) {
        mention->span.file = cursor.word.file;
        if (mention->definition.file == plain.text.span().file)
            mention->definition.file = cursor.word.file;
    }
    return mention;
}

} // namespace migrascope::depot
