apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: layercut
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: layercut}
  minReplicas: 2
  maxReplicas: 10
  # A solve keeps one core busy, so CPU use is the share of busy workers.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: layercut
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: layercut}
