let policy;
__webpack_require__.tt = () => {
  if (policy) return policy;
  // Without Trusted Types the rules themselves serve as the policy.
  policy = {};
  if ($uses.createScript) policy.createScript = (script) => script;
  if ($uses.createScriptUrl) policy.createScriptURL = (url) => url;
  if (typeof trustedTypes === "undefined" || !trustedTypes.createPolicy) return policy;
  if ($if.continuesOnFailure) {
    try {
      policy = trustedTypes.createPolicy($value.policyName, policy);
    } catch {
      console.warn($value.failureWarning);
    }
  } else {
    policy = trustedTypes.createPolicy($value.policyName, policy);
  }
  return policy;
};
