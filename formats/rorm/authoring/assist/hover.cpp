#include "formats/rorm/authoring/assist/hover.h"

#include "formats/document/toml_writer.h"
#include "formats/rorm/authoring/sql/column_types.h"
#include "formats/rorm/authoring/vocabulary/skeletons.h"
#include "formats/rorm/authoring/vocabulary/words.h"
#include "formats/sql/assist/sql_assistance.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

class Explainer {
public:
    explicit Explainer(const Workbench &bench)
        : m_bench(bench),
          m_token(bench.cursor().token),
          m_path(pathOf(bench)),
          m_scope(bench.scopeOf(m_path)),
          m_value(bench.root().at(m_path))
    {
    }

    std::optional<Mention> explain() const
    {
        if (!m_scope.key || m_token.begin == m_token.end)
            return std::nullopt;
        return m_bench.cursor().role == TomlCursor::Role::Value ? explainValue() : explainKey();
    }

private:
    /// Of what the token names.
    static TomlPath pathOf(const Workbench &bench)
    {
        const TomlCursor &cursor = bench.cursor();
        if (cursor.role == TomlCursor::Role::Key)
            return cursor.path / cursor.token.text().remove('"').remove('\'');
        TomlPath path = cursor.role == TomlCursor::Role::Header ? cursor.opened : cursor.path;
        while (cursor.role == TomlCursor::Role::Header && keysIn(path).size() > cursor.keysPassed)
            path.removeLast();
        return path;
    }

    static QString keyList(const QList<Key> &keys)
    {
        QStringList names;
        for (const Key &key : keys)
            names << (key.isRequired ? key.name : Tr::tr("%1 (optional)").arg(key.name));
        return names.isEmpty() ? QString() : '\n' + Tr::tr("Keys: %1.").arg(names.join(", "));
    }

    Mention explainKey() const
    {
        const Key &key = *m_scope.key;
        return {m_token, key.name, key.help + keyList(keysOf(key.place, m_value, m_bench.spelling()))};
    }

    std::optional<Mention> explainValue() const
    {
        const QString &text = m_value.text;
        const int operation = m_scope.operationIndex;
        switch (m_scope.key->content) {
        case Content::OperationType:
            return explainType(operationWord(text));
        case Content::AnnotationType:
            return explainType(annotationWord(text));
        case Content::FieldType:
        case Content::ChangedType:
            return explainWord(typeWord(text), typeOnEachEngine(publishedTypes().value(text, text)));
        case Content::Action:
            return explainWord(actionWord(text));
        case Content::Parent:
        case Content::Replaced:
            return explainMigration();
        case Content::Model:
            return explainTable(operation);
        case Content::NewModel:
        case Content::TargetModel:
            return explainTable(operation + 1);
        case Content::Column:
        case Content::Columns:
            return explainColumn(operation, m_bench.modelOf(*m_scope.operation));
        case Content::NewColumn:
            return explainColumn(operation + 1, m_bench.modelOf(*m_scope.operation));
        case Content::TargetColumn:
            return explainColumn(operation + 1, (*m_scope.table)["TableName"].text);
        case Content::Sql:
            return sql::mentionAt(dialectOfKey(m_scope.key->name), Excerpt::ofString(m_value.span, text),
                                  m_bench.point().offset, *m_bench.point().history, m_bench.schemaAfter(operation));
        default:
            return explainKey();
        }
    }

    std::optional<Mention> explainWord(const Word &word, const QString &code = {}) const
    {
        if (word.summary.isEmpty())
            return std::nullopt;
        return Mention{m_token, word.name + ": " + word.summary, word.help, code};
    }

    std::optional<Mention> explainType(const Word &word) const
    {
        const Node skeleton =
            Skeletons(m_bench.spelling(), (*m_scope.field)["Type"].text).ofType(m_scope.place, word.name);
        const QString example = TomlWriter().body({}, skeleton, false).trimmed();
        return explainWord(word, skeleton.children.size() > 1 ? example : QString());
    }

    std::optional<Mention> explainMigration() const
    {
        const Chain &chain = m_bench.loaded().chain;
        const QString &name = m_value.text;
        const auto named = std::ranges::find_if(chain, [&](const Link &link) {
            return name.contains('_') ? link.file->stem == name.section(".toml", 0, 0)
                                      : !name.isEmpty() && link.file->number == name.toInt();
        });
        if (named == chain.end())
            return explainKey();
        constexpr int mostSteps = 10;
        const std::vector<Step> &steps = m_bench.point().history->migrations.at(named - chain.begin()).up.steps;
        QStringList lines;
        for (const Step &step : std::span(steps).first(std::min<size_t>(steps.size(), mostSteps)))
            lines << step.summary();
        if (const int more = static_cast<int>(steps.size()) - mostSteps; more > 0)
            lines << Tr::tr("and %n more step(s)", nullptr, more);
        return Mention{m_token, named->file->file->fileName(), lines.join('\n'), {}, Span::startOf(named->file->file)};
    }

    /// The history has not seen what the unsaved text makes.
    Mention withOrigin(Mention mention, const Entity &entity) const
    {
        if (m_bench.point().schemaAtStart().isNewer(entity.id)) {
            mention.text = Tr::tr("Made in this migration.");
            mention.definition = entity.source;
        }
        return mention;
    }

    std::optional<Mention> explainTable(int operationCount) const
    {
        const TablePtr table = m_bench.schemaAfter(operationCount).table(m_value.text);
        if (!table)
            return std::nullopt;
        return withOrigin(mentionOf(*m_bench.point().history, m_token, *table), *table);
    }

    std::optional<Mention> explainColumn(int operationCount, const QString &tableName) const
    {
        const TablePtr table = m_bench.schemaAfter(operationCount).table(tableName);
        const Column *column = table ? table->column(m_value.text) : nullptr;
        if (!column)
            return std::nullopt;
        return withOrigin(mentionOf(*m_bench.point().history, m_token, *table, *column), *column);
    }

    const Workbench &m_bench;
    Span m_token;
    TomlPath m_path;
    Scope m_scope;
    const TomlNode &m_value;
};

} // namespace

std::optional<Mention> hoverAt(const Workbench &bench)
{
    return Explainer(bench).explain();
}

} // namespace migrascope::rorm
