#include "formats/sql/postgres/statements.h"

#include <unordered_map>

namespace migrascope::sql::postgres {
namespace {

using Handler = void (*)(const Execution &, Ast);

void leaveAsItIs(const Execution & /*run*/, Ast /*node*/) {}

void explain(const Execution &run, Ast node)
{
    if (node["options"].option("analyze"))
        execute(run, node["query"]);
}

const std::unordered_map<std::string_view, Handler> &handlers()
{
    static const auto table = [] {
        std::unordered_map<std::string_view, Handler> all{{"AlterDomainStmt", alterDomain},
                                                          {"AlterEnumStmt", alterEnum},
                                                          {"AlterFunctionStmt", alterFunction},
                                                          {"AlterObjectSchemaStmt", setSchema},
                                                          {"AlterPolicyStmt", alterPolicy},
                                                          {"AlterSeqStmt", alterSequence},
                                                          {"AlterTableStmt", alterTable},
                                                          {"CommentStmt", comment},
                                                          {"CompositeTypeStmt", createCompositeType},
                                                          {"CreateCastStmt", createCast},
                                                          {"CreateDomainStmt", createDomain},
                                                          {"CreateEnumStmt", createEnum},
                                                          {"CreateExtensionStmt", createExtension},
                                                          {"CreateForeignTableStmt", createForeignTable},
                                                          {"CreateFunctionStmt", createFunction},
                                                          {"CreatePolicyStmt", createPolicy},
                                                          {"CreateRangeStmt", createRange},
                                                          {"CreateSchemaStmt", createSchema},
                                                          {"CreateSeqStmt", createSequence},
                                                          {"CreateStmt", createTable},
                                                          {"CreateTableAsStmt", createTableAs},
                                                          {"CreateTrigStmt", createTrigger},
                                                          {"DefineStmt", define},
                                                          {"DoStmt", doBlock},
                                                          {"DropStmt", drop},
                                                          {"ExplainStmt", explain},
                                                          {"IndexStmt", createIndex},
                                                          {"RenameStmt", renameObject},
                                                          {"RuleStmt", createRule},
                                                          {"TruncateStmt", truncateTables},
                                                          {"VariableSetStmt", setVariable},
                                                          {"ViewStmt", createView}};
        for (const char *tag : {"SelectStmt", "InsertStmt", "UpdateStmt", "DeleteStmt", "MergeStmt", "CallStmt"})
            all.emplace(tag, runQuery);
        for (const char *tag :
             {"AlterOwnerStmt", "AlterPublicationStmt", "AlterSystemStmt", "ClusterStmt", "CopyStmt",
              "CreatePublicationStmt", "CreateStatsStmt", "CreatedbStmt", "DeclareCursorStmt", "DropdbStmt",
              "GrantStmt", "LockStmt", "RefreshMatViewStmt", "ReindexStmt", "VacuumStmt"})
            all.emplace(tag, checkNamedRelations);
        // Roles, rights, settings and the like: understood, and no part of the schema that is tracked.
        for (const char *tag : {"AlterCollationStmt",
                                "AlterDatabaseSetStmt",
                                "AlterDatabaseStmt",
                                "AlterDefaultPrivilegesStmt",
                                "AlterEventTrigStmt",
                                "AlterExtensionStmt",
                                "AlterFdwStmt",
                                "AlterForeignServerStmt",
                                "AlterOpFamilyStmt",
                                "AlterOperatorStmt",
                                "AlterRoleSetStmt",
                                "AlterRoleStmt",
                                "AlterStatsStmt",
                                "AlterSubscriptionStmt",
                                "AlterTSConfigurationStmt",
                                "AlterTSDictionaryStmt",
                                "AlterUserMappingStmt",
                                "CheckPointStmt",
                                "ClosePortalStmt",
                                "ConstraintsSetStmt",
                                "CreateEventTrigStmt",
                                "CreateFdwStmt",
                                "CreateForeignServerStmt",
                                "CreateOpClassStmt",
                                "CreateOpFamilyStmt",
                                "CreatePLangStmt",
                                "CreateRoleStmt",
                                "CreateSubscriptionStmt",
                                "CreateTableSpaceStmt",
                                "CreateUserMappingStmt",
                                "DeallocateStmt",
                                "DropRoleStmt",
                                "DropSubscriptionStmt",
                                "DropUserMappingStmt",
                                "ExecuteStmt",
                                "FetchStmt",
                                "GrantRoleStmt",
                                "ListenStmt",
                                "LoadStmt",
                                "NotifyStmt",
                                "PrepareStmt",
                                "ReassignOwnedStmt",
                                "SecLabelStmt",
                                "UnlistenStmt",
                                "VariableShowStmt"})
            all.emplace(tag, leaveAsItIs);
        return all;
    }();
    return table;
}

} // namespace

void execute(const Execution &run, Ast node)
{
    if (const auto handler = handlers().find(node.tag()); handler != handlers().end())
        handler->second(run, node);
    else
        run.giveUp(run.statement.span(), Tr::tr("This kind of statement is not analysed"));
}

} // namespace migrascope::sql::postgres
