#include "formats/sql/postgres/syntax/ast.h"
#include "models/source/tr.h"

#include <QScopeGuard>

#include <pg_query.h>
#include <simdjson.h>

namespace migrascope::sql::postgres {
namespace {

constexpr size_t deepestTree = 3000;

/// The parser counts characters, from 1.
AstTree::Error errorIn(const QByteArray &sql, const PgQueryError &error)
{
    int offset = -1;
    for (int left = error.cursorpos; left > 0 && offset < sql.size();) {
        ++offset;
        left -= (sql.constData()[offset] & 0xc0) != 0x80 ? 1 : 0;
    }
    return {QString::fromUtf8(error.message), offset};
}

} // namespace

class AstTree::Builder {
public:
    Builder(AstTree &tree, size_t jsonSize) : m_tree(tree)
    {
        // Cells point into the strings, which therefore must never move. They cannot outgrow their JSON.
        m_tree.m_strings.reserve(jsonSize + 1);
    }

    void add(simdjson::dom::element value, const char *key)
    {
        const size_t index = m_tree.m_cells.size();
        m_tree.m_cells.push_back({.key = key});
        fill(index, unwrap(index, value));
        m_tree.m_cells[index].extent = static_cast<int>(m_tree.m_cells.size() - index);
    }

private:
    const char *keep(std::string_view text)
    {
        const char *start = m_tree.m_strings.data() + m_tree.m_strings.size();
        m_tree.m_strings.insert(m_tree.m_strings.end(), text.begin(), text.end());
        m_tree.m_strings.push_back('\0');
        return start;
    }

    simdjson::dom::element unwrap(size_t index, simdjson::dom::element value)
    {
        simdjson::dom::object object;
        if (value.get(object) != simdjson::SUCCESS || object.size() != 1)
            return value;
        const auto [tag, inner] = *object.begin();
        if (tag.empty() || tag.front() < 'A' || tag.front() > 'Z')
            return value;
        m_tree.m_cells[index].tag = keep(tag);
        const bool wrapsOneValue =
            tag == "String" || tag == "List" || tag == "Integer" || tag == "Boolean" || tag == "Float";
        return wrapsOneValue && inner.get(object) == simdjson::SUCCESS && object.size() == 1 ? object.begin().value()
                                                                                             : inner;
    }

    void fill(size_t index, simdjson::dom::element value)
    {
        using Type = simdjson::dom::element_type;
        if (value.type() == Type::OBJECT) {
            const simdjson::dom::object fields = value.get_object().value_unsafe();
            for (const auto &[key, child] : fields)
                add(child, keep(key));
        } else if (value.type() == Type::ARRAY) {
            const simdjson::dom::array items = value.get_array().value_unsafe();
            for (const simdjson::dom::element child : items)
                add(child, "");
        } else if (value.type() == Type::STRING) {
            m_tree.m_cells[index].text = keep(value.get_string().value_unsafe());
        } else if (value.type() == Type::INT64) {
            m_tree.m_cells[index].number = static_cast<int>(value.get_int64().value_unsafe());
        } else if (value.type() == Type::BOOL) {
            m_tree.m_cells[index].number = value.get_bool().value_unsafe() ? 1 : 0;
        }
    }

    AstTree &m_tree;
};

AstTree::Result AstTree::ofJson(std::string_view json)
{
    thread_local simdjson::dom::parser parser;
    const auto failed = [](simdjson::error_code code) {
        return tl::make_unexpected(
            Error{code == simdjson::DEPTH_ERROR ? Tr::tr("it is nested too deeply") : simdjson::error_message(code)});
    };
    if (parser.max_depth() != deepestTree) {
        if (const auto code = parser.allocate(json.size(), deepestTree); code != simdjson::SUCCESS)
            return failed(code);
    }
    simdjson::dom::element root;
    if (const auto code = parser.parse(json.data(), json.size()).get(root); code != simdjson::SUCCESS)
        return failed(code);
    auto tree = std::make_shared<AstTree>();
    Builder(*tree, json.size()).add(root, "");
    tree->m_cells.shrink_to_fit();
    return tree;
}

AstTree::Result AstTree::ofSql(const QByteArray &sql)
{
    const PgQueryParseResult result = pg_query_parse(sql.constData());
    const auto release = qScopeGuard([&] { pg_query_free_parse_result(result); });
    if (result.error) {
        Error error = errorIn(sql, *result.error);
        error.offset = std::max(error.offset, 0);
        return tl::make_unexpected(error);
    }
    return ofJson(result.parse_tree);
}

AstTree::Result AstTree::ofPlPgSql(const QByteArray &sql)
{
    const PgQueryPlpgsqlParseResult result = pg_query_parse_plpgsql(sql.constData());
    const auto release = qScopeGuard([&] { pg_query_free_plpgsql_parse_result(result); });
    if (result.error)
        return tl::make_unexpected(errorIn(sql, *result.error));
    return ofJson(result.plpgsql_funcs);
}

QString AstTree::grammarVersion()
{
    return PG_MAJORVERSION;
}

} // namespace migrascope::sql::postgres
