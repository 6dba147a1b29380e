package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/report"
)

// noAttributes as --attributes switches off those that a case was saved with.
const noAttributes = "none"

func (inv *invocation) registerAttributes(cmd *cobra.Command) {
	addGroup(cmd, scoringGroup, func(f *pflag.FlagSet) {
		f.Var(&parsed[string]{target: &inv.scoring.Attributes, kind: "all|A,B", parse: inv.scoring.parseAttributes},
			"attributes", "node attributes for Blend, Next and Alike")
	})
	completeFlag(cmd, "attributes", oneOf(engine.AllAttributes))
	earlier := cmd.PreRunE // the checks of the flags that were registered before
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if err := inv.refuseIdleAttributes(cmd, args); err != nil || earlier == nil {
			return err
		}
		return earlier(cmd, args)
	}
}

func (s *scoringFlags) parseAttributes(typed string) (string, error) {
	switch typed = strings.TrimSpace(typed); {
	case typed == "":
		return "", errors.New("it is empty; give all, or the attributes' names")
	case s.Attributes != "":
		return "", errors.New("it was given twice; join the names with commas")
	case strings.EqualFold(typed, noAttributes):
		return "", nil
	}
	return typed, nil
}

// refuseIdleAttributes refuses --attributes where no method would use them. The app and a case keep
// them for whichever methods are chosen later.
func (inv *invocation) refuseIdleAttributes(cmd *cobra.Command, args []string) error {
	ids := methodsOf(cmd)
	inv.scoring.learns = slices.ContainsFunc(ids, func(id string) bool {
		method, _ := engine.FindMethod(id) // random is no method, and learns nothing
		return method.Learns
	})
	opensApp := !cmd.HasParent() && inv.wantsApp(cmd, append(args, defaults.Network)[0])
	used := inv.scoring.learns || slices.Contains(ids, engine.Alike) || opensApp || inv.savesCase(cmd)
	if used || !cmd.Flags().Changed("attributes") || inv.scoring.Attributes == "" {
		return nil
	}
	flag := "-m"
	if cmd.Flags().Lookup("restore") != nil {
		flag = "--restore"
	}
	return misuse("--attributes counts only for Blend, Next and Alike; choose one, as in " + flag + " Blend")
}

// methodsOf lists the ids in all of a command's flags that name methods.
func methodsOf(cmd *cobra.Command) (ids []string) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if list, ok := flag.Value.(*methodList); ok {
			ids = append(ids, list.ids...)
		} else if flag.Name == "remove" {
			ids = append(ids, flag.Value.String())
		}
	})
	return ids
}

// attributesNote offers the attributes to a method that could learn from them.
func (inv *invocation) attributesNote(net *engine.Network) string {
	if !inv.scoring.learns || inv.scoring.Attributes != "" {
		return ""
	}
	return report.AttributesNote(net.UsableAttributes(), "add --attributes all to use them")
}
