#include "formats/rorm/authoring/assist/offers.h"

#include "formats/document/toml_writer.h"
#include "formats/rorm/authoring/renumbering.h"
#include "formats/rorm/authoring/vocabulary/annotations.h"
#include "formats/rorm/authoring/vocabulary/words.h"
#include "models/source/tr.h"

#include <ranges>

namespace migrascope::rorm {
namespace {

class OfferFinder {
public:
    OfferFinder(const Workbench &bench, const TomlPath &path)
        : m_bench(bench), m_path(path), m_scope(bench.scopeOf(path)), m_engine(bench.loaded().engine)
    {
    }

    QList<Offer> find() const
    {
        if (!m_scope.key)
            return {};
        QList<Offer> offers = allOffers();
        if (m_path.last().isIndex()) {
            const TomlNode &list = m_bench.root().at(m_path.first(m_path.size() - 1));
            for (const TomlNode &item : list.children) {
                if (&item != &list[m_path.last()] || m_bench.cursor().token.text().isEmpty())
                    offers.removeIf([&](const Offer &offer) { return offer.value.text == item.text; });
            }
        }
        return offers;
    }

private:
    QList<Offer> allOffers() const
    {
        switch (m_scope.key->content) {
        case Content::Flag:
            return flags();
        case Content::Parent:
        case Content::Replaced:
            return migrations();
        case Content::OperationType:
            return offered(operationWords(m_bench.spelling(), m_engine));
        case Content::FieldType:
            return offered(typeWords(m_bench.spelling(), m_engine));
        case Content::ChangedType:
            return offered(changedTypeWords(m_bench.spelling(), m_engine));
        case Content::AnnotationType:
            return annotations();
        case Content::Action:
            return actions();
        case Content::Model:
            return tables(schemaBefore());
        case Content::TargetModel:
            return tables(schemaAfter());
        case Content::Column:
        case Content::Columns:
            return columns();
        case Content::TargetColumn:
            return targetColumns();
        case Content::IndexName:
            return indexNames();
        case Content::Default:
            return defaults();
        default:
            return {};
        }
    }

    Schema schemaBefore() const { return m_bench.schemaAfter(m_scope.operationIndex); }
    /// A foreign key may refer to the very model that is being created.
    Schema schemaAfter() const { return m_bench.schemaAfter(m_scope.operationIndex + 1); }
    TablePtr ownTable() const { return schemaBefore().table(m_bench.modelOf(*m_scope.operation)); }
    const TomlNode &field() const { return *m_scope.field; }
    bool fieldHas(Annotation::Kind kind) const { return placeOf(kind, field()) >= 0; }

    static QList<Offer> flags() { return {{.value = flagNode(false)}, {.value = flagNode(true)}}; }

    static QList<Offer> offered(const Words &words)
    {
        QList<Offer> offers;
        for (const Word &word : words)
            offers << Offer{Completion::Kind::Word, textNode(word.name), word.summary};
        return offers;
    }

    static Offer offered(const Column &column)
    {
        return {Completion::Kind::Column, textNode(column.name), column.type};
    }

    static QList<Offer> tables(const Schema &schema)
    {
        QList<Offer> offers;
        for (const TablePtr &table : modelsIn(schema)) {
            offers << Offer{Completion::Kind::Table, textNode(table->name),
                            Tr::tr("%n field(s)", nullptr, static_cast<int>(table->columns.size()))};
        }
        return offers;
    }

    QList<Offer> columns() const
    {
        QList<Offer> offers;
        if (const TablePtr table = ownTable()) {
            for (const Column &column : table->columns)
                offers << offered(column);
        }
        return offers;
    }

    QList<Offer> targetColumns() const
    {
        QList<Offer> offers;
        if (const TablePtr table = schemaAfter().table((*m_scope.table)["TableName"].text)) {
            for (const Column *column : keyColumnsOf(*table))
                offers << offered(*column);
        }
        return offers;
    }

    QList<Offer> indexNames() const
    {
        QList<Offer> offers;
        const TablePtr table = (*m_scope.operation)["Type"].text == u"DeleteIndex" ? ownTable() : nullptr;
        for (const IndexDefinition &index : table ? droppableIndexesOf(*table) : QList<IndexDefinition>()) {
            if (!index.name.isEmpty())
                offers << Offer{Completion::Kind::Object, textNode(index.name), index.columns.join(", ")};
        }
        return offers;
    }

    QList<Offer> migrations() const
    {
        const Chain &chain = m_bench.loaded().chain;
        const bool isParent = m_scope.key->content == Content::Parent;
        QList<Offer> offers;
        if (isParent && (*m_scope.table)["Initial"].text == u"true") {
            if (m_bench.spelling() == Spelling::Published)
                offers << Offer{Completion::Kind::Word, textNode({}), Tr::tr("None")};
            return offers;
        }
        const auto later = m_bench.link() ? descendantsOf(chain, *m_bench.link()->file) : QSet<const MigrationFile *>();
        for (const Link &link : std::views::reverse(chain)) {
            if (!later.contains(link.file.get()) && (link.runs() || !isParent))
                offers << Offer{Completion::Kind::Object, linkTo(link.file->stem, m_bench.spelling()),
                                link.file->name()};
        }
        return offers;
    }

    bool modelHasOtherKey() const
    {
        const auto isOtherKey = [&](const TomlNode &other) {
            return &other != &field() && placeOf(Annotation::Kind::PrimaryKey, other) >= 0;
        };
        const TablePtr table = ownTable();
        return std::ranges::any_of((*m_scope.operation)["Fields"].children, isOtherKey) ||
               (table && table->primaryKey());
    }

    QList<Offer> annotations() const
    {
        using enum Annotation::Kind;
        // The annotation whose type is being written does not count as being there.
        const bool isWritten = (*m_scope.table)["Type"].span.begin == m_bench.cursor().token.begin;
        const int own = isWritten ? m_path.at(m_path.size() - 2).index : -1;
        const Spelling spelling = m_bench.spelling();
        const bool hasOtherKey = modelHasOtherKey();
        const auto isLegal = [&](Annotation::Kind kind) {
            const int place = placeOf(kind, field());
            return suits(kind, field()["Type"].text) && (place < 0 || place == own) &&
                   rivalOf(kind, field(), spelling, own).isEmpty() && (kind != PrimaryKey || !hasOtherKey);
        };
        Words words;
        for (const Annotation::Kind kind : annotationKinds()) {
            if (isLegal(kind) && (kind != AutoIncrement || fieldHas(PrimaryKey) || isLegal(PrimaryKey)))
                words << annotationWord(nameOf(kind, spelling));
        }
        return offered(words);
    }

    QList<Offer> actions() const
    {
        Words words = actionWords();
        if (fieldHas(Annotation::Kind::NotNull) || fieldHas(Annotation::Kind::PrimaryKey))
            words.removeIf([&](const Word &word) {
                return word.name == u"SetNull" ||
                       (word.name == u"SetDefault" && !fieldHas(Annotation::Kind::DefaultValue));
            });
        return offered(words);
    }

    QList<Offer> defaults() const
    {
        if (defaultKindFor(field()["Type"].text) == Node::Kind::Boolean)
            return flags();
        QList<Offer> offers;
        if (const int place = placeOf(Annotation::Kind::Choices, field()); place >= 0) {
            for (const TomlNode &choice : field()["Annotations"][place]["Value"].children)
                offers << Offer{.value = textNode(choice.text)};
        }
        return offers;
    }

    const Workbench &m_bench;
    const TomlPath &m_path;
    Scope m_scope;
    DialectChoice m_engine;
};

} // namespace

QList<Offer> offersAt(const Workbench &bench, const TomlPath &path)
{
    return OfferFinder(bench, path).find();
}

} // namespace migrascope::rorm
