#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/syntax/identifiers.h"

#include <unordered_map>

namespace migrascope::sql::postgres {
namespace {

using Handler = void (*)(const Execution &, Ast);

/// Roles, rights, settings and the like: understood, and no part of the schema that is tracked.
bool isPassedOver(Ast node)
{
    static const QSet<QString> tags = wordsOf(
        "AlterCollationStmt AlterDatabaseRefreshCollStmt AlterDatabaseSetStmt AlterDatabaseStmt "
        "AlterDefaultPrivilegesStmt AlterEventTrigStmt AlterExtensionStmt AlterFdwStmt AlterForeignServerStmt "
        "AlterObjectDependsStmt AlterOpFamilyStmt AlterOperatorStmt AlterRoleSetStmt AlterRoleStmt AlterStatsStmt "
        "AlterSubscriptionStmt AlterTSConfigurationStmt AlterTSDictionaryStmt AlterTableMoveAllStmt "
        "AlterTableSpaceOptionsStmt AlterTypeStmt AlterUserMappingStmt CheckPointStmt ClosePortalStmt "
        "ConstraintsSetStmt CreateAmStmt CreateConversionStmt CreateEventTrigStmt CreateFdwStmt "
        "CreateForeignServerStmt CreateOpClassStmt CreateOpFamilyStmt CreatePLangStmt CreateRoleStmt "
        "CreateSubscriptionStmt CreateTableSpaceStmt CreateTransformStmt CreateUserMappingStmt DeallocateStmt "
        "DropRoleStmt DropSubscriptionStmt DropTableSpaceStmt DropUserMappingStmt ExecuteStmt FetchStmt "
        "GrantRoleStmt ListenStmt LoadStmt NotifyStmt PrepareStmt ReassignOwnedStmt SecLabelStmt UnlistenStmt "
        "VariableShowStmt ");
    return tags.contains(QString::fromLatin1(node.tag()));
}

void explain(const Execution &run, Ast node)
{
    if (node["options"].hasOptionOn("analyze"))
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
                                                          {"DiscardStmt", discard},
                                                          {"DoStmt", doBlock},
                                                          {"GrantStmt", grant},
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
        for (const char *tag : {"AlterOwnerStmt", "AlterPublicationStmt", "AlterSystemStmt", "ClusterStmt", "CopyStmt",
                                "CreatePublicationStmt", "CreateStatsStmt", "CreatedbStmt", "DeclareCursorStmt",
                                "DropdbStmt", "LockStmt", "RefreshMatViewStmt", "ReindexStmt", "VacuumStmt"})
            all.emplace(tag, checkNamedRelations);
        return all;
    }();
    return table;
}

} // namespace

bool leavesSchemaAlone(Ast node)
{
    const auto changesOwner = [](Ast command) { return command["subtype"] == "AT_ChangeOwner"; };
    return isPassedOver(node) || node.is("AlterOwnerStmt") || node.is("AlterPublicationStmt") ||
           node.is("AlterSystemStmt") ||
           (node.is("AlterTableStmt") && std::ranges::all_of(node["cmds"], changesOwner)) ||
           (node.is("AlterSeqStmt") && !node["options"].option("owned_by"));
}

void execute(const Execution &run, Ast node)
{
    if (const auto handler = handlers().find(node.tag()); handler != handlers().end())
        handler->second(run, node);
    else if (!isPassedOver(node))
        run.giveUp(run.statement.span(), Tr::tr("This kind of statement is not analysed"));
}

} // namespace migrascope::sql::postgres
