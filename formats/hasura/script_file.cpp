#include "formats/hasura/script_file.h"

#include "formats/document/document.h"
#include "formats/hasura/authoring/vocabulary/misspelt_keys.h"
#include "formats/hasura/tolerance.h"
#include "formats/sql/misread_text.h"
#include "formats/sql/sql.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

void collectCalls(const Node &item, std::vector<Call> &calls)
{
    const QString &type = item["type"].text;
    const Node &arguments = item["args"];
    if (type == u"bulk" && arguments.isList()) {
        for (const Node &member : arguments.children)
            collectCalls(member, calls);
        return;
    }
    Call call{.item = item};
    // SQL that stands beside `type` is refused, but what follows is best checked as if it had run.
    const Node &text = arguments.exists() ? arguments["sql"] : item["sql"];
    if (type == u"run_sql" && text.isText()) {
        call.sqlText = text.excerpt();
        call.sql = sql::parse(Dialect::Postgres, call.sqlText);
    }
    calls.push_back(std::move(call));
}

void readCalls(ScriptFile &file)
{
    Document document = parseYaml(file.source);
    Node &root = document.root;
    if (document.error) {
        file.problems += *document.error;
        file.unread = Span::whole(file.source);
        if (!root.isList() || root.children.empty())
            return;
        // The error may have cut the last item short.
        file.unread.begin = root.children.back().span.begin;
        root.children.pop_back();
    } else if (!root.exists() || root.kind == Node::Kind::Null || (root.isList() && root.children.empty())) {
        file.isEmpty = true;
    } else if (!root.isList()) {
        file.problems += Diagnostic::error(
            rule::invalidStructure, root.span,
            Tr::tr("A YAML migration must be a list of actions, but this is %1").arg(kindName(root.kind)),
            Tr::tr("Begin each action with \"- \". Hasura reads no migration while one file is like this."));
        file.unread = Span::whole(file.source);
        return;
    }
    for (const Node &item : root.children)
        collectCalls(item, file.calls);
    for (const Call &call : file.calls)
        file.problems += misspeltKeys(call.item);
}

} // namespace

ScriptFile parseScriptFile(const ListedFile &listed, const SourceFilePtr &source, bool forPostgres)
{
    ScriptFile file{.listed = listed, .source = source};
    file.problems = fileProblems(file.source, listed.name.isSql() ? sqlTolerance() : yamlTolerance());
    if (!file.source->readError().isEmpty())
        file.unread = Span::whole(file.source);
    else if (listed.name.isYaml())
        readCalls(file);
    else if (file.source->text().isEmpty() && !file.source->hasByteOrderMark())
        file.isEmpty = true;
    else if (forPostgres)
        file.sql = sql::parse(Dialect::Postgres, Excerpt(Span::whole(file.source)));
    if (file.sql)
        file.problems += sql::misreadText(Dialect::Postgres, file.source);
    return file;
}

ScriptFilePtr readScriptFile(const ListedFile &listed, bool forPostgres, const LoadContext &context)
{
    if (!listed.name.isSql() && !listed.name.isYaml())
        return std::make_shared<ScriptFile>(ScriptFile{.listed = listed, .source = SourceFile::unread(listed.path)});
    const SourceFilePtr source = context.read(listed.path);
    const QString kind = QString("hasura %1 %2").arg(forPostgres).arg(listed.hasOwnFolder);
    return context.parsed(source, kind, [&] { return parseScriptFile(listed, source, forPostgres); });
}

std::vector<Call> callsOf(const Node &item)
{
    std::vector<Call> calls;
    collectCalls(item, calls);
    return calls;
}

} // namespace migrascope::hasura
